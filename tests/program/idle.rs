//! Options, columns and settings that can have no effect get a warning, and those that have one get none.

use crate::support::Scratch;

fn scratch_with_inputs() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("lids.csv", "name,width,height,rotation\nlid,20,20,none");
    scratch.write_wedge("wedge.stl", 40.0, 30.0);
    scratch
}

#[test]
fn an_option_that_can_do_nothing_is_named() {
    let scratch = scratch_with_inputs();

    for (command, idle) in [
        ("pack lids.csv", "--detail coarse"),
        ("pack lids.csv", "--neighbours 2"),
        ("pack lids.csv --method relax", "--published"),
        ("pack lids.csv", "--rotation 90"),
        ("pack lids.csv", "--one-object"),
        ("pack lids.csv", "--stl-per-part"),
        ("pack lids.csv", "--keep-layout"),
        ("pack lids.csv", "--units inch"),
        ("pack lids.csv", "--group"),
        ("pack lids.csv", "--split"),
        ("pack lids.csv", "--orient height"),
        ("pack wedge.stl", "--dpi 72"),
        ("pack wedge.stl --method flock", "--chain-length 5"),
        ("pack wedge.stl --method flock", "--delta 1"),
        ("pack wedge.stl --tighten", "--temperature 0.1"),
        ("pack wedge.stl --temperature 0.1", "--acceptance 0.5"),
        ("compare wedge.stl --methods relax,rectangles", "--detail coarse"),
        ("compare wedge.stl --methods relax", "--take relax"),
    ] {
        let option = idle.split(' ').next().unwrap();
        let outcome = scratch.run(&format!("{command} {idle} --time 0.1"));

        outcome.assert_success();
        outcome.assert_stderr_has(&format!("warning: {option} changes nothing"));
    }

    scratch.run("inspect wedge.stl --dpi 72").assert_stderr_has("--dpi changes nothing");
    scratch.run("foil wedge.stl --layer 3 --dpi 72").assert_stderr_has("--dpi changes nothing");
}

#[test]
fn an_option_that_is_taken_up_gets_no_warning() {
    let scratch = scratch_with_inputs();

    for command in [
        "pack lids.csv --method nfp --detail coarse --published",
        "pack lids.csv --method flock --neighbours 2",
        "pack lids.csv --tighten --published --neighbours 2",
        "pack wedge.stl --split --units cm --platform 500x500 --stl-per-part -o out.stl",
        "compare wedge.stl --methods nfp,flock --detail coarse --neighbours 2 --chain-length 5",
    ] {
        assert_eq!(scratch.run(&format!("{command} --time 0.1 -o out.json")).stderr, "", "{command}");
    }
}

#[test]
fn a_column_that_the_stock_has_no_use_for_is_named() {
    let scratch = Scratch::new();

    for (column, cell, options, words) in [
        ("quality", "1", "", "least quality changes nothing"),
        ("grain", "45", "", "grain changes nothing"),
        ("match", "seat", "", "colour match changes nothing"),
        ("priority", "3", "--strip 50", "priorities change nothing"),
    ] {
        scratch.write("job.csv", format!("width,height,{column}\n20,20,{cell}\n10,10,"));
        scratch.run(&format!("pack job.csv {options} --time 0.1")).assert_stderr_has(words);
    }
}

#[test]
fn a_cell_that_its_row_has_no_use_for_is_named_once() {
    let scratch = scratch_with_inputs();
    scratch.write("job.csv", "file,width,height,object\nwedge.stl,50,,\nwedge.stl,60,,\n,10,10,lid");

    let outcome = scratch.run("pack job.csv --time 0.1 -o out.json");

    outcome.assert_stderr_has("width changes nothing in a row with a file, as in cell B2");
    outcome.assert_stderr_has("object changes nothing in a row without a file, as in cell D4");
    assert_eq!(outcome.stderr.lines().count(), 2, "{}", outcome.stderr);
}

#[test]
fn a_dpi_is_idle_only_for_an_svg_that_has_no_length_in_pixels() {
    let scratch = Scratch::new();

    for (view_box, is_idle) in [(r#"viewBox="0 0 60 60""#, true), ("", false)] {
        let svg = format!(r#"<svg width="60mm" height="60mm" {view_box}><path d="M0 0H50V50H0Z"/></svg>"#);
        scratch.write("tag.svg", svg);

        assert_eq!(scratch.run("inspect tag.svg --dpi 72").stderr.contains("changes nothing"), is_idle);
    }
}

//! `vatnest pack`: its outputs, its exit statuses, its layout's JSON and the density that it reaches.

use crate::support::{QUICK, Scratch, number, placed};
use serde_json::json;

/// A list of two lids, of which a plate holds only one.
const TWO_LARGE_LIDS: &str = "# platform 100 100\nname,width,height,quantity\nlid,80,80,2";
/// A list of four squares, which just fit on a Form 3.
const FOUR_SQUARES: &str = "# platform 500 500\nwidth,height,quantity\n60,60,4";

#[test]
fn a_folder_is_packed_into_every_format() {
    let scratch = Scratch::new();
    scratch.write_wedge("in/a.stl", 40.0, 30.0);
    scratch.write_wedge("in/b.STL", 20.0, 10.0);
    scratch.write("in/._a.stl", "left by a Mac");

    let outcome = scratch.run("pack in --platform 100X100 -o out.3mf -o out.stl -o out.json");

    outcome.assert_success();
    assert_eq!(outcome.stderr, "");
    assert!(outcome.stdout.starts_with("Packed 2 parts on 1 plate"), "{}", outcome.stdout);

    let layout = scratch.json("out.json");
    assert_eq!(layout["format"], "vatnest-layout");
    assert_eq!(layout["version"], json!(1));
    assert_eq!(layout["unplaced"], json!([]));
    assert!((number(&layout["plates"][0]["coverage"]) - 0.07).abs() < 1e-9);
    assert_eq!(placed(&layout)[0]["transform"][2], json!([0.0, 0.0, 1.0, -2.0]));

    // A binary STL has a header of 84 bytes and 50 for each triangle, and a 3MF is a zip archive.
    assert_eq!(scratch.bytes("out.stl").len(), 84 + 8 * 50);
    assert!(scratch.bytes("out.3mf").starts_with(b"PK"));
}

#[test]
fn several_plates_get_numbered_files() {
    let scratch = Scratch::new();
    scratch.write("job.csv", TWO_LARGE_LIDS);

    scratch.run(&format!("pack job.csv {QUICK} -o out.3mf")).assert_success();

    assert!(!scratch.has("out.3mf"));
    assert!(scratch.has("out-1.3mf"));
    assert!(scratch.has("out-2.3mf"));
}

#[test]
fn a_limit_on_plates_leaves_parts_off_and_the_layout_tells_how_it_was_annealed() {
    let scratch = Scratch::new();
    scratch.write("job.csv", TWO_LARGE_LIDS);

    let options = format!("{QUICK} --method relax --plates 1 --temperature 0.01");
    scratch.run(&format!("pack job.csv {options} -o out.json")).assert_status(3);

    let layout = scratch.json("out.json");
    assert_eq!(layout["unplaced"], json!([{"name": "lid", "count": 1, "reason": "no room on the 1 plate allowed"}]));

    let annealing = &layout["annealing"];
    assert_eq!(annealing["chain_length"], json!(20));
    assert_eq!(annealing["delta"], json!(1.0));
    assert_eq!(annealing["first_temperature"], json!(0.01));
    assert!(annealing["chains"].as_u64().unwrap() > 0);
}

#[test]
fn a_machine_outranks_the_lists_platform() {
    let scratch = Scratch::new();
    scratch.write("job.csv", FOUR_SQUARES);
    scratch.run("machines form").assert_stdout_has("Formlabs Form 3  ");

    let options = "--machine form3 --plates 1 --keep-out 10,10,5,5 --keep-out 0,0,1,1 --rotation 90";
    scratch.run(&format!("pack job.csv {QUICK} {options} -o out.json"));

    let layout = scratch.json("out.json");
    assert_eq!(layout["platform"], json!([145.0, 145.0]));
    assert_eq!(placed(&layout).len(), 4);
}

#[test]
fn a_keep_out_takes_room() {
    let scratch = Scratch::new();
    scratch.write("job.csv", FOUR_SQUARES);

    let options = "--machine form3 --plates 1 --keep-out 30,30,5,5 --support-allowance 1";
    scratch.run(&format!("pack job.csv {QUICK} {options} -o out.json"));

    assert_eq!(placed(&scratch.json("out.json")).len(), 3);
}

#[test]
fn the_summary_says_which_method_auto_chose() {
    let scratch = Scratch::new();
    scratch.write("job.csv", "name,width,height,quantity\n<b>,70,45,40");

    scratch.run(&format!("pack job.csv {QUICK}")).assert_stdout_has("rectangles, which auto chose");
}

/// The search is counted in transitions, so the machine's speed has no say.
fn coverage_of_the_sample(seed: u32) -> f64 {
    let scratch = Scratch::new();
    let search = format!("--seed {seed} --threads 2 --chain-length 100 --delta 0.3");
    scratch.run(&format!("pack --sample --platform 200x200 --margin 0 --plates 1 {search} -o out.json"));

    let layout = scratch.json("out.json");
    assert!(layout["annealing"]["transitions"].as_u64().unwrap() < 12_000, "{}", layout["annealing"]);
    number(&layout["plates"][0]["coverage"])
}

#[test]
fn the_sample_packs_as_densely_as_ever() {
    let mean = (1..=3).map(coverage_of_the_sample).sum::<f64>() / 3.0;

    // The floor is about a point under the usual mean.
    assert!(mean > 0.643, "{mean}");
}

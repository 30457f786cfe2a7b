//! What scripts rely on: commands, options, exit statuses and the layout's JSON.

mod common;

use common::{QUICK, Scratch, placed};
use serde_json::json;

#[test]
fn a_folder_is_packed_into_every_format() {
    let scratch = Scratch::new();
    scratch.write_wedge("in/a.stl", 40.0, 30.0);
    scratch.write_wedge("in/b.STL", 20.0, 10.0);
    scratch.write("in/._a.stl", "left by a Mac");
    let ran = scratch.run("pack in --platform 100X100 -o out.3mf -o out.stl -o out.json");
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
    assert!(ran.out.starts_with("Packed 2 parts on 1 plate"), "{}", ran.out);

    let layout = scratch.json("out.json");
    assert_eq!(
        (&layout["format"], &layout["version"], &layout["unplaced"]),
        (&json!("vatnest-layout"), &json!(1), &json!([]))
    );
    assert!((layout["plates"][0]["coverage"].as_f64().unwrap() - 0.07).abs() < 1e-9);
    assert_eq!(placed(&layout)[0]["transform"][2], json!([0.0, 0.0, 1.0, -2.0]));
    assert_eq!(std::fs::metadata(scratch.path("out.stl")).unwrap().len(), 84 + 8 * 50);
    assert!(std::fs::read(scratch.path("out.3mf")).unwrap().starts_with(b"PK"));
}

#[test]
fn several_plates_get_numbered_files_and_a_limit_leaves_parts_off() {
    let scratch = Scratch::new();
    scratch.write("job.csv", "# platform 100 100\nname,width,height,quantity\nlid,80,80,2");
    assert_eq!(scratch.run(&format!("pack job.csv {QUICK} -o out.3mf")).status, 0);
    assert_eq!(["out.3mf", "out-1.3mf", "out-2.3mf"].map(|name| scratch.path(name).exists()), [false, true, true]);

    assert_eq!(
        scratch.run(&format!("pack job.csv {QUICK} --method relax --plates 1 --temperature 0.01 -o out.json")).status,
        3
    );
    let layout = scratch.json("out.json");
    assert_eq!(layout["unplaced"], json!([{"name": "lid", "count": 1, "reason": "no room on the 1 plate allowed"}]));
    let annealing = &layout["annealing"];
    assert_eq!(
        [&annealing["chain_length"], &annealing["delta"], &annealing["first_temperature"]],
        [&json!(20), &json!(1.0), &json!(0.01)]
    );
    assert!(annealing["chains"].as_u64().unwrap() > 0);
}

#[test]
fn a_bad_file_is_named_and_nothing_is_written() {
    let scratch = Scratch::new();
    scratch.write_wedge("good.stl", 40.0, 30.0);
    scratch.write("bad.stl", "solid\nfacet\nvertex 1 2 x");
    scratch.write("job.csv", "file\ngood.stl\ngone.stl");
    let ran = scratch.run("pack good.stl bad.stl job.csv -o out.json");
    assert_eq!(ran.status, 1);
    assert!(
        ran.err.contains("bad.stl: line 3")
            && ran.err.contains("job.csv: row 3")
            && ran.err.contains("gone.stl: no such file"),
        "{}",
        ran.err
    );
    assert!(!scratch.path("out.json").exists());
    assert!(scratch.run("pack good.stl -o good.stl").err.contains("own inputs"));
    assert!(scratch.run("pack good.stl -o nowhere/out.stl").err.contains("folder does not exist"));
}

#[test]
fn wrong_usage_exits_with_2() {
    let scratch = Scratch::new();
    for options in [
        "--gap -1",
        "--delta 0",
        "--acceptance 1",
        "--chain-length 0",
        "--platform 9",
        "-o x.png",
        "--machine toaster",
        "--keep-out 1,2",
    ] {
        assert_eq!(scratch.run(&format!("pack --sample {options}")).status, 2, "{options}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn with_no_display_it_shows_the_command_to_use() {
    let ran = Scratch::new().run("part.stl");
    assert!(ran.status == 1 && ran.err.contains("vatnest pack part.stl -o"), "{}", ran.err);
}

#[test]
fn a_locked_pose_survives_packing_saving_and_the_loss_of_its_file() {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 40.0, 30.0);
    scratch.write("job.csv", "file,quantity,x,y,angle\nwedge.stl,4,61.123456789012,70.1,33.3");
    assert_eq!(scratch.run(&format!("pack job.csv {QUICK} --gap 5 -o first.json -o job.vatnest")).status, 0);
    std::fs::remove_file(scratch.path("wedge.stl")).unwrap();
    assert_eq!(scratch.run("pack job.vatnest --seed 7 -o second.json -o job.vatnest").status, 0);
    let layouts = ["first.json", "second.json"].map(|name| scratch.json(name));
    let [first, second] = [0, 1].map(|index| placed(&layouts[index]));
    assert_eq!((first[0], &first[0]["locked"], second.len()), (second[0], &json!(true), 4));
}

#[test]
fn conflicting_locks_are_written_with_a_warning_that_names_them() {
    let scratch = Scratch::new();
    scratch.write("job.csv", "name,width,height,x,y\nleft,20,20,50,50\nright,20,20,60,50");
    let ran = scratch.run("pack job.csv -o out.json");
    assert!(ran.status == 3 && ran.err.contains("left is too close to right"), "{}", ran.err);
    assert_eq!(placed(&scratch.json("out.json"))[1]["transform"][0][3], 50.0);
}

#[test]
fn options_that_can_do_nothing_get_a_warning() {
    let scratch = Scratch::new();
    scratch.write("job.csv", "name,width,height,rotation\nlid,20,20,none");
    let said = |options: &str| scratch.run(&format!("pack job.csv {QUICK} {options} -o out.json")).err;
    for idle in ["--detail coarse", "--neighbours 2", "--published --method relax", "--rotation 90", "--one-object"] {
        let (name, said) = (idle.split(' ').next().unwrap(), said(idle));
        assert!(said.contains(&format!("warning: {name} changes nothing")), "{said}");
    }
    assert_eq!(said("--method nfp --detail coarse --published"), "");
    assert_eq!(said("--method flock --neighbours 2"), "");
}

#[test]
fn a_machine_outranks_the_lists_platform_and_keep_outs_take_room() {
    let scratch = Scratch::new();
    scratch.write("job.csv", "# platform 500 500\nwidth,height,quantity\n60,60,4");
    assert!(scratch.run("machines form").out.contains("Formlabs Form 3  "));
    scratch.run(&format!("pack job.csv {QUICK} --machine form3 --plates 1 --keep-out 10,10,5,5 --keep-out 0,0,1,1 --rotation 90 -o out.json"));
    let layout = scratch.json("out.json");
    assert_eq!((&layout["platform"], placed(&layout).len()), (&json!([145.0, 145.0]), 4));
    scratch.run(&format!(
        "pack job.csv {QUICK} --machine form3 --plates 1 --keep-out 30,30,5,5 --support-allowance 1 -o out.json"
    ));
    assert_eq!(placed(&scratch.json("out.json")).len(), 3);
}

#[test]
fn files_of_version_1_open_whole() {
    let scratch = Scratch::new();
    scratch.write("job.vatnest", include_bytes!("stored/v1/job.vatnest"));
    scratch.write("machine.json", include_bytes!("stored/v1/machine.json"));
    assert_eq!(scratch.run("pack job.vatnest -o out.json").status, 0);
    let layout = scratch.json("out.json");
    assert_eq!((&layout["platform"], placed(&layout).len()), (&json!([120.0, 90.0]), 5));
    assert_eq!(placed(&layout)[0]["transform"][0], json!([0.0, -2.0, 0.0, 70.0]));
    assert_eq!(scratch.run("pack job.vatnest --machine machine.json -o out.json").status, 0);
    assert_eq!(scratch.json("out.json")["platform"], json!([160.0, 160.0]));
}

#[test]
fn orient_reports_its_figures_and_writes_a_part_that_needs_no_more_turning() {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 3.0, 30.0);
    let orient = |line: &str| serde_json::from_str::<serde_json::Value>(&scratch.run(line).out).unwrap();
    let found = orient("orient wedge.stl --objective height --layer 0.05 --starts 3 --json -o low.stl");
    let fields = "staircase_mm3 overhang_mm2 support_mm3 height_mm footprint_mm2 peak_section_mm2 build_seconds";
    for metrics in [&found["metrics"], &found["as_loaded"], &found["candidates"][1]["metrics"]] {
        assert!(fields.split(' ').all(|field| metrics[field].is_f64()), "{metrics}");
    }
    for (field, exact) in [("height_mm", 7.0), ("footprint_mm2", 45.0)] {
        assert!((found["as_loaded"][field].as_f64().unwrap() - exact).abs() < 1e-5, "{field}");
    }
    assert!(found["metrics"]["height_mm"].as_f64().unwrap() < 2.75 && found["first_layer"].as_f64().unwrap() <= 0.05);
    assert_eq!(orient("orient low.stl --objective height --json")["up"], json!([0.0, 0.0, 1.0]));

    scratch.run("pack wedge.stl --orient height --goal hours --max-section 30% -o out.json");
    let plate = &scratch.json("out.json")["plates"][0];
    assert!(plate["height"].as_f64().unwrap() < 2.75);
    assert!(["build_seconds", "resin_ml", "cost"].iter().all(|field| plate[field].as_f64().unwrap() > 0.0));
}

#[test]
#[cfg(unix)]
fn ctrl_c_writes_the_best_so_far() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};
    let scratch = Scratch::new();
    scratch.write("job.csv", "width,height,quantity,colour\n70,45,40,red");
    let mut child = scratch
        .command()
        .args("pack job.csv --plates 1 --time 1h -o out.json".split(' '))
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The warning about the column comes once the signal's handler is in place.
    BufReader::new(child.stderr.take().unwrap()).read_line(&mut String::new()).unwrap();
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    assert_eq!(child.wait().unwrap().code(), Some(3));
    assert!(!placed(&scratch.json("out.json")).is_empty());
}

/// Counted in transitions, so the machine's speed has no say. The floor is about a point under the usual mean.
#[test]
fn the_sample_packs_as_densely_as_ever() {
    let scratch = Scratch::new();
    let coverage = |seed: u32| {
        let search = format!("--seed {seed} --threads 2 --chain-length 100 --delta 0.3");
        scratch.run(&format!("pack --sample --platform 200x200 --margin 0 --plates 1 {search} -o out.json"));
        let layout = scratch.json("out.json");
        assert!(layout["annealing"]["transitions"].as_u64().unwrap() < 12_000, "{}", layout["annealing"]);
        layout["plates"][0]["coverage"].as_f64().unwrap()
    };
    let mean = (1..=3).map(coverage).sum::<f64>() / 3.0;
    assert!(mean > 0.643, "{mean}");
}

#[test]
fn compare_runs_each_method_draws_them_and_writes_the_one_taken() {
    let scratch = Scratch::new();
    scratch.write("job.csv", "name,width,height,quantity\n<b>,70,45,40");
    let ran = scratch.run(
        "compare job.csv --plates 1 --time 0.2 --methods relax,NFP --take genetic --json -o page.html -o out.json",
    );
    let found: serde_json::Value = serde_json::from_str(&ran.out).unwrap();
    let methods: Vec<_> =
        found["methods"].as_array().unwrap().iter().map(|entry| entry["method"].as_str().unwrap()).collect();
    assert_eq!((ran.status, methods), (3, vec!["relax", "nfp", "genetic"]));
    let layout = scratch.json("out.json");
    assert_eq!(
        (&layout["annealing"]["method"], &layout["plates"][0]["coverage"]),
        (&json!("genetic"), &found["methods"][2]["coverage"])
    );
    let page = std::fs::read_to_string(scratch.path("page.html")).unwrap();
    assert_eq!((page.matches("<figure>").count(), page.matches("<polyline").count()), (3, 3));
    assert!(scratch.run(&format!("pack job.csv {QUICK}")).out.contains("rectangles, which auto chose"));
}

#[test]
fn stencils_go_on_a_sheet_in_kits_and_the_marker_reads_back_with_its_marks() {
    let scratch = Scratch::new();
    let svg = |body: &str| {
        format!(r#"<svg width="200mm" height="200mm" viewBox="0 0 200 200" fill="none" stroke="red">{body}</svg>"#)
    };
    scratch.write("hide.svg", svg(r#"<path d="M20 190H150L120 90H30Z"/><circle cx="80" cy="140" r="6"/>"#));
    scratch.write("toe.svg", svg(r#"<path d="M0 0H40L20 30Z"/><path d="M10 5H30"/>"#));
    scratch.write("job.csv", "file,name,width,height,quantity,kit,quality\ntoe.svg,,,,20,shoe,3\n,strap,30,8,40,shoe,");
    let ran = scratch.run(&format!(
        "pack job.csv --sheet hide.svg --stock 1 {QUICK} -o out.json -o out.dxf -o out.svg -o job.vatnest"
    ));
    let layout = scratch.json("out.json");
    let copies = |name: &str| placed(&layout).iter().filter(|part| part["name"] == name).count();
    assert_eq!(
        (ran.status, &layout["plates"][0]["sheet"], copies("strap")),
        (3, &json!("hide"), 2 * copies("toe")),
        "{}",
        ran.err
    );
    assert!(copies("toe") >= 4);
    for marker in ["out.dxf", "out.svg"] {
        let found: serde_json::Value =
            serde_json::from_str(&scratch.run(&format!("inspect --json {marker}")).out).unwrap();
        assert_eq!(found["objects"].as_array().unwrap().len(), 3 * copies("toe"), "{marker}");
    }
    assert_eq!(std::fs::read_to_string(scratch.path("out.svg")).unwrap().matches("<polyline").count(), copies("toe"));
    let refused = scratch.run("pack job.vatnest --method nfp");
    assert!(refused.status == 1 && refused.err.contains("cannot honour a sheet"));
}

#[test]
fn foil_gives_its_plan_in_the_files_coordinates_and_refuses_a_band_of_no_width() {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 60.0, 40.0);
    let ran = scratch.run(
        "foil wedge.stl --band-width 12 --clamp 0 --layer 3.5 --origin midpoint --json -o cuts.csv -o l.svg -o l.dxf",
    );
    let plan: serde_json::Value = serde_json::from_str(&ran.out).unwrap();
    assert_eq!(
        (&plan["origin"], &plan["layers"][0]["z"], &plan["layers"][1]["z"]),
        (&json!([35.0, 25.0]), &json!(3.75), &json!(7.25))
    );
    assert!(
        plan["waste_mm2"].as_f64() < plan["baseline_waste_mm2"].as_f64()
            && plan["layers"][0]["bands"][0]["from"][1].is_f64()
    );
    assert!(["cuts.csv", "l-1.svg", "l-2.dxf"].iter().all(|name| scratch.path(name).exists()));
    for line in ["foil wedge.stl --band-width 0", "foil wedge.stl --layer 0", "foil wedge.stl -o plan.stl"] {
        assert_eq!(scratch.run(line).status, 2, "{line}");
    }
}

//! Locked parts stay exactly where they are.

use crate::support::{QUICK, Scratch, placed};

#[test]
fn a_locked_pose_survives_packing_saving_and_the_loss_of_its_file() {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 40.0, 30.0);
    scratch.write("job.csv", "file,quantity,x,y,angle\nwedge.stl,4,61.123456789012,70.1,33.3");
    scratch.run(&format!("pack job.csv {QUICK} --gap 5 -o first.json -o job.vatnest")).assert_success();

    scratch.remove("wedge.stl");
    scratch.run("pack job.vatnest --seed 7 -o second.json -o job.vatnest").assert_success();

    let first = scratch.json("first.json");
    let second = scratch.json("second.json");
    assert_eq!(placed(&first)[0]["locked"], true);
    assert_eq!(placed(&second)[0], placed(&first)[0]);
    assert_eq!(placed(&second).len(), 4);
}

#[test]
fn conflicting_locks_are_written_with_a_warning_that_names_them() {
    let scratch = Scratch::new();
    scratch.write("job.csv", "name,width,height,x,y\nleft,20,20,50,50\nright,20,20,60,50");

    let outcome = scratch.run("pack job.csv -o out.json");

    outcome.assert_status(3);
    outcome.assert_stderr_has("left is too close to right");
    assert_eq!(placed(&scratch.json("out.json"))[1]["transform"][0][3], 50.0);
}

#[test]
fn tightening_keeps_the_locks() {
    let scratch = Scratch::new();
    scratch.write(
        "job.csv",
        "name,width,height,quantity,x,y,plate\nlid,40,40,3,,,\nclip,9,9,1,90,90,1\npin,9,9,1,90,90,2",
    );

    scratch.run("pack job.csv --tighten --time 0.2 -o out.json");

    let layout = scratch.json("out.json");
    assert_eq!(placed(&layout).iter().filter(|part| part["locked"] == true).count(), 2);
}

fn write_sheet(scratch: &Scratch, name: &str, side: u32) {
    let size = format!(r#"width="{side}mm" height="{side}mm" viewBox="0 0 {side} {side}""#);
    scratch.write(
        name,
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {size}><rect width="{side}" height="{side}"/></svg>"#),
    );
}

#[test]
fn a_lock_stays_on_its_plate_although_an_earlier_one_is_empty() {
    let scratch = Scratch::new();
    scratch.write("job.csv", "name,width,height,x,y,plate\nlid,40,40,50,50,1\nclip,9,9,90,90,3");

    scratch.run("pack job.csv -o out.json -o out.svg -o out.html").assert_success();

    assert_eq!(scratch.json("out.json")["plates"][1]["number"], 3);
    assert!(scratch.has("out-3.svg") && !scratch.has("out-2.svg"));

    assert!(scratch.text("out.html").contains("Plate <b>3</b>, one of 2"));
}

#[test]
fn locks_that_need_more_sheets_than_there_are_stay_with_a_warning() {
    let scratch = Scratch::new();
    write_sheet(&scratch, "hide.svg", 100);
    scratch.write(
        "job.csv",
        "name,width,height,quantity,x,y,plate\na,20,20,1,50,50,1\nb,20,20,1,50,50,2\nfill,30,30,9,,,",
    );

    let outcome = scratch.run(&format!("pack job.csv --sheet hide.svg --stock 1 {QUICK} -o out.json"));

    outcome.assert_status(3);
    outcome.assert_stderr_has("b is on a sheet that is out of stock");
    let layout = scratch.json("out.json");
    let on_the_missing_sheet = layout["plates"][1]["parts"].as_array().unwrap();
    assert_eq!(on_the_missing_sheet.len(), 1);
    assert_eq!(on_the_missing_sheet[0]["name"], "b");
}

#[test]
fn an_exported_list_puts_each_plate_on_its_sheet_again() {
    let scratch = Scratch::new();
    write_sheet(&scratch, "large.svg", 200);
    write_sheet(&scratch, "small.svg", 60);
    scratch.write("job.csv", "name,width,height\nlid,20,20");
    let sheets = "--sheet large.svg --sheet small.svg";
    scratch.run(&format!("pack job.csv {sheets} {QUICK} -o first.json -o placed.csv")).assert_success();

    scratch.run(&format!("pack placed.csv {sheets} {QUICK} -o second.json")).assert_success();

    assert_eq!(scratch.json("first.json")["plates"][0]["sheet"], "small");
    assert_eq!(scratch.json("second.json")["plates"][0]["sheet"], "small");
    scratch.run("pack placed.csv --sheet large.svg").assert_stderr_has("the sheet small");
}

#[test]
fn every_export_with_names_marks_a_mirrored_part() {
    let scratch = Scratch::new();
    scratch.write_wedge("jaw.stl", 40.0, 30.0);
    scratch.write("job.csv", "file,mirrored\njaw.stl,yes");

    let outputs = "-o out.json -o out.svg -o out.dxf -o out.html -o out.stl --stl-per-part";
    scratch.run(&format!("pack job.csv {QUICK} {outputs}")).assert_success();

    for drawing in ["out.svg", "out.dxf", "out.html"] {
        assert!(scratch.text(drawing).contains("jaw (mirrored)"), "{drawing}");
    }
    assert_eq!(placed(&scratch.json("out.json"))[0]["mirrored"], true);
    assert!(scratch.has("out-01.1-jaw (mirrored).stl"));
}

#[test]
fn an_exported_list_keeps_the_numbers_of_its_parts() {
    let scratch = Scratch::new();
    scratch.write("placed.csv", "name,width,height,x,y,part number on sheet\nlid,40,40,50,50,7\nclip,9,9,90,90,4");

    scratch.run("pack placed.csv -o out.json").assert_success();

    let layout = scratch.json("out.json");
    let number_of = |name: &str| placed(&layout).iter().find(|part| part["name"] == name).unwrap()["number"].clone();
    assert_eq!([number_of("lid"), number_of("clip")], [7, 4]);
}

#[test]
fn a_mirrored_part_that_is_left_off_is_marked_too() {
    let scratch = Scratch::new();
    scratch.write("job.csv", "name,width,height,mirrored\nlid,40,40,yes");

    scratch.run("pack job.csv --platform 10x10 -o out.json").assert_status(3);

    assert_eq!(scratch.json("out.json")["unplaced"][0]["mirrored"], true);
}

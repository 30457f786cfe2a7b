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

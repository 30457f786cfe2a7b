//! A strip that has been saved in a project: it takes every part, whatever is changed about the job.

use crate::support::{QUICK, Scratch, list, placed};

fn scratch_with_saved_strip() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("job.csv", "name,width,height,quantity\nlid,20,20,12");
    scratch.run(&format!("pack job.csv --strip 60 {QUICK} -o strip.vatnest")).assert_success();
    scratch
}

#[test]
fn it_grows_with_the_gap_and_with_further_parts() {
    let scratch = scratch_with_saved_strip();
    scratch.write("more.csv", "name,width,height,quantity\nbox,50,50,12");

    for (arguments, copies) in [("--gap 30", 12), ("more.csv", 24)] {
        scratch.run(&format!("pack strip.vatnest {arguments} {QUICK} -o out.json")).assert_success();
        assert_eq!(placed(&scratch.json("out.json")).len(), copies);
    }
}

#[test]
fn the_options_of_the_goal_leave_it_a_strip_and_say_so() {
    let scratch = scratch_with_saved_strip();

    for (option, value) in [("--fill", ""), ("--plates", "3"), ("--goal", "hours")] {
        let outcome = scratch.run(&format!("pack strip.vatnest {option} {value} {QUICK}"));

        outcome.assert_success();
        outcome.assert_stderr_has(&format!("warning: {option} changes nothing"));
        outcome.assert_stdout_has("mm long");
    }
}

#[test]
fn its_limit_of_one_plate_ends_with_it() {
    let scratch = scratch_with_saved_strip();

    scratch.run(&format!("pack strip.vatnest --platform 50x50 {QUICK} -o out.json")).assert_success();

    assert_eq!(list(&scratch.json("out.json")["plates"]).len(), 3);
}

//! How the program answers wrong options, what help it gives, and what it needs of its surroundings.

use crate::support::{Outcome, Scratch};
use std::process::Stdio;

#[test]
fn a_value_out_of_range_exits_with_2() {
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
        scratch.run(&format!("pack --sample {options}")).assert_status(2);
    }
}

#[test]
fn an_unknown_command_exits_with_2() {
    let scratch = Scratch::new();

    scratch.run("pakc job.csv").assert_status(2);
    scratch.run("manual toast").assert_status(2);
}

#[test]
fn options_that_cannot_be_honoured_are_named() {
    let scratch = Scratch::new();
    scratch.write(
        "job.csv",
        "name,width,height,quantity,x,y,plate\nlid,40,40,3,,,\nclip,9,9,1,90,90,1\npin,9,9,1,90,90,2",
    );
    scratch.write("kit.csv", "name,width,height,kit\nlid,40,40,set\nclip,9,9,set");
    scratch.run("pack job.csv --gap 4 --time 0.1 -o job.vatnest");

    for (arguments, status, words) in [
        ("pack job.vatnest --machine form4", 0, "--gap 4"),
        ("pack job.csv --plates 1", 0, "locked parts keep 2 plates"),
        ("pack job.csv --one-object", 0, "no 3MF"),
        ("pack job.csv --plates 0", 2, "from 1 to"),
        ("compare kit.csv --methods relax --take nfp", 1, "nfp has not run"),
        ("compare job.csv --method nfp", 2, "--methods"),
        ("job.csv", 2, "vatnest pack FILE"),
    ] {
        let outcome = scratch.run(&format!("{arguments} --time 0.1"));
        outcome.assert_status(status);
        outcome.assert_stderr_has(words);
    }
}

#[test]
fn completions_name_the_options() {
    let scratch = Scratch::new();

    for shell in ["bash", "zsh", "fish", "powershell"] {
        scratch.run(&format!("completions {shell}")).assert_stdout_has("chain-length");
    }
}

#[test]
fn the_man_pages_name_the_commands_and_their_options() {
    let scratch = Scratch::new();

    scratch.run("manual").assert_stdout_has(r"vatnest\-pack(1)");
    scratch.run("manual pack").assert_stdout_has(r"\-\-chain\-length");
}

#[test]
#[cfg(target_os = "linux")]
fn with_no_display_it_shows_the_command_to_use() {
    let outcome = Scratch::new().run("part.stl");

    outcome.assert_status(1);
    outcome.assert_stderr_has("vatnest pack part.stl -o");
}

#[test]
fn it_works_into_a_closed_pipe_and_with_no_home_folder() {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 60.0, 40.0);

    for arguments in [
        "pack wedge.stl --machine form4 -o out.json",
        "machines",
        "completions bash",
        "manual",
        "inspect wedge.stl --json",
        "--help",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);

        let mut command = scratch.command();
        command.args(arguments.split(' ')).env_remove("HOME").env_remove("VATNEST_CONFIG_DIR");
        Outcome::of(command.stdin(Stdio::null()).stdout(writer)).assert_success();
    }
    assert!(scratch.has("out.json"));
}

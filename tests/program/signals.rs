//! Ctrl-C, SIGTERM and SIGHUP.

use crate::support::{Scratch, placed};
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

/// The warning about its unknown column comes once the signals' handlers are in place.
const LIST: &str = "width,height,quantity,colour\n70,45,40,red";

/// Starts the command, and returns once it has given a warning. Nobody reads what it prints after that.
fn start(scratch: &Scratch, command: &mut Command) -> Child {
    scratch.write("job.csv", LIST);
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();

    BufReader::new(child.stderr.take().unwrap()).read_line(&mut String::new()).unwrap();
    child
}

fn send(signal: &str, child: &Child) {
    let kill = format!("kill -{signal} {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

#[test]
fn each_signal_has_the_best_so_far_written() {
    for command in ["pack", "compare"] {
        for signal in ["INT", "TERM", "HUP"] {
            let scratch = Scratch::new();
            let arguments = format!("{command} job.csv --plates 1 --time 1h -o out.json");
            let mut child = start(&scratch, scratch.command().args(arguments.split(' ')));

            send(signal, &child);

            assert_eq!(child.wait().unwrap().code(), Some(3), "{command}, {signal}");
            assert!(!placed(&scratch.json("out.json")).is_empty());
        }
    }
}

#[test]
fn a_hang_up_that_is_ignored_as_under_nohup_lets_the_search_go_on() {
    let scratch = Scratch::new();
    let script = r#"trap "" HUP; exec "$0" pack job.csv --plates 1 --time 1 2>&1"#;
    let mut command = Command::new("sh");
    command.args(["-c", script, env!("CARGO_BIN_EXE_vatnest")]).current_dir(scratch.folder());
    command.env("VATNEST_CONFIG_DIR", scratch.path("config"));
    scratch.write("job.csv", LIST);
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();

    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    lines.next();
    send("HUP", &child);

    assert!(lines.all(|line| !line.contains("interrupted")));
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

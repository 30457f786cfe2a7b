//! Holds in place what scripts and saved files rely on.
//!
//! `tests/stored/interface.txt` has a line for every command, option, value of an option and JSON field. It may gain
//! lines, and never loses one.

use crate::support::{QUICK, Scratch, placed};
use serde_json::{Value, json};
use std::collections::BTreeSet;

/// Lines in the form of `interface.txt`.
type Interface = BTreeSet<String>;

/// The commands that the program's own help lists, without `help` itself.
fn commands_in(help: &str) -> Vec<&str> {
    let (_, section) = help.split_once("Commands:").unwrap();
    let lines = section.lines().skip(1).take_while(|line| !line.is_empty());

    // A line that is indented further goes on with a description.
    let first_lines = lines.filter(|line| !line.starts_with("   "));
    first_lines.filter_map(|line| line.split_whitespace().next()).filter(|&command| command != "help").collect()
}

/// The help cut into one entry for each option. An entry lacks its first dash, and runs up to the next option.
fn option_entries_in(help: &str) -> impl Iterator<Item = &str> {
    // An option that has no short form is indented further than one that has.
    help.split("\n  -").flat_map(|entries| entries.split("\n      -")).skip(1)
}

fn possible_values_in(entry: &str) -> Vec<String> {
    let unwrapped = entry.split_whitespace().collect::<Vec<_>>().join(" ");
    let Some((_, rest)) = unwrapped.split_once("[possible values: ") else { return Vec::new() };

    let values = rest.split(']').next().unwrap();
    values.split(", ").map(str::to_owned).collect()
}

/// Adds a command and its options. The `command` is empty for the program itself.
fn add_command(interface: &mut Interface, scratch: &Scratch, command: &str) {
    let name = format!("vatnest {command}").trim_end().to_owned();
    let help = scratch.run(&format!("{command} -h")).stdout;
    assert!(help.contains("Examples:"), "{name} has no examples");

    for entry in option_entries_in(&help) {
        // Two spaces part an option's usage from its description.
        let first_line = entry.lines().next().unwrap();
        let usage = format!("-{}", first_line.split("  ").next().unwrap());
        let Some(option) = usage.split(' ').find(|word| word.starts_with("--")) else { continue };

        interface.insert(format!("{name} {usage}"));
        for value in possible_values_in(entry) {
            interface.insert(format!("{name} {option} {value}"));
        }
    }
    interface.insert(name);
}

/// Adds the path and the type of every field at or under `value`.
fn add_fields(interface: &mut Interface, path: &str, value: &Value) {
    let type_name = match value {
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Null => return,
        Value::Object(fields) => {
            for (key, field) in fields {
                add_fields(interface, &format!("{path}.{key}"), field);
            }
            return;
        }
        Value::Array(items) => {
            for item in items {
                add_fields(interface, &format!("{path}[]"), item);
            }
            return;
        }
    };
    interface.insert(format!("{path}: {type_name}"));
}

/// Adds the fields of every JSON document. The inputs are faulty on purpose, so that the lists of faults have entries.
fn add_documents(interface: &mut Interface, scratch: &Scratch) {
    let sheet = r#"<svg width="99mm" height="99mm" viewBox="0 0 99 99"><circle cx="49" cy="49" r="48"/></svg>"#;
    scratch.write("sheet.svg", sheet);
    scratch.write_wedge("wedge.stl", 60.0, 40.0);
    scratch.write("open.obj", "v 0 0 0\nv 30 0 0\nv 0 30 0\nv 0 0 30\nf 1 3 2\nf 1 2 4\nf 1 4 3");
    scratch.write("job.csv", "file,quantity,x,y\nwedge.stl,9,0,0");

    for stock in ["--platform 99x99 --plates 1", "--strip 99", "--sheet sheet.svg --stock 1"] {
        scratch.run(&format!("pack job.csv {QUICK} {stock} -o out.json"));
        add_fields(interface, "layout", &scratch.json("out.json"));
    }

    scratch.run(&format!("pack wedge.stl {QUICK} --supports light --labels -o out.json"));
    add_fields(interface, "layout", &scratch.json("out.json"));

    for (command, arguments) in [
        ("inspect", "open.obj"),
        ("orient", "open.obj"),
        ("foil", "open.obj --layer 9"),
        ("compare", "job.csv --platform 99x99 --methods relax --time 0.2"),
    ] {
        add_fields(interface, command, &scratch.run(&format!("{command} {arguments} --json")).json());
    }
}

fn lines_only_in(interface: &Interface, other: &Interface) -> String {
    interface.difference(other).cloned().collect::<Vec<_>>().join("\n")
}

#[test]
fn every_command_option_and_json_field_is_in_place() {
    let scratch = Scratch::new();
    let promised: Interface = include_str!("../stored/interface.txt").lines().map(str::to_owned).collect();

    let mut found = Interface::new();
    add_command(&mut found, &scratch, "");
    for command in commands_in(&scratch.run("-h").stdout) {
        add_command(&mut found, &scratch, command);
    }
    add_documents(&mut found, &scratch);

    assert!(promised.is_subset(&found), "these were promised, and are gone:\n{}", lines_only_in(&promised, &found));
    assert!(found.is_subset(&promised), "add these to stored/interface.txt:\n{}", lines_only_in(&found, &promised));
}

#[test]
fn a_project_of_version_1_opens_whole() {
    let scratch = Scratch::new();
    scratch.write("job.vatnest", include_bytes!("../stored/v1/job.vatnest"));

    scratch.run("pack job.vatnest -o out.json").assert_success();

    let layout = scratch.json("out.json");
    assert_eq!(layout["platform"], json!([120.0, 90.0]));
    assert_eq!(placed(&layout).len(), 5);
    assert_eq!(placed(&layout)[0]["transform"][0], json!([0.0, -2.0, 0.0, 70.0]));
}

#[test]
fn a_machine_of_version_1_replaces_a_projects_own() {
    let scratch = Scratch::new();
    scratch.write("job.vatnest", include_bytes!("../stored/v1/job.vatnest"));
    scratch.write("machine.json", include_bytes!("../stored/v1/machine.json"));

    scratch.run("pack job.vatnest --machine machine.json -o out.json").assert_success();

    assert_eq!(scratch.json("out.json")["platform"], json!([160.0, 160.0]));
}

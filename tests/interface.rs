//! Holds in place what scripts and programs rely on. `stored/interface.txt` may gain lines, and never loses one.
#![allow(clippy::unwrap_used)]

mod common;

use common::{QUICK, Scratch};
use serde_json::Value;
use std::collections::BTreeSet;

/// The lines of a section of `-h`, each without its description.
fn listed<'a>(help: &'a str, heading: &str) -> impl Iterator<Item = &'a str> {
    let lines = help.split(heading).nth(1).unwrap().lines().skip(1).take_while(|line| !line.is_empty());
    lines.filter(|line| !line.starts_with("   ")).filter_map(|line| line.split_whitespace().next())
}

fn commands_and_options(scratch: &Scratch, found: &mut BTreeSet<String>) {
    let top = scratch.run("-h").out;
    for command in listed(&top, "Commands:").filter(|&command| command != "help").chain([""]) {
        let (help, name) =
            (scratch.run(&format!("{command} -h")).out, format!("vatnest {command}").trim_end().to_owned());
        assert!(help.contains("Examples:"), "{name} has no examples");
        let entries = help.split("\n  -").skip(1).flat_map(|entry| entry.split("\n      -"));
        let more = help.split("\n      -").skip(1);
        for entry in entries.chain(more.filter_map(|entry| entry.split("\n  -").next())) {
            let usage = format!("-{}", entry.lines().next().unwrap().split("  ").next().unwrap());
            let Some(option) = usage.split(' ').find(|word| word.starts_with("--")) else { continue };
            found.insert(format!("{name} {usage}"));
            let words = entry.split_whitespace().collect::<Vec<_>>().join(" ");
            let values = words.split("[possible values: ").nth(1).and_then(|rest| rest.split(']').next());
            found.extend(
                values.iter().flat_map(|values| values.split(", ")).map(|value| format!("{name} {option} {value}")),
            );
        }
        found.insert(name);
    }
}

fn fields(path: &str, value: &Value, found: &mut BTreeSet<String>) {
    match value {
        Value::Object(entries) => {
            entries.iter().for_each(|(key, value)| fields(&format!("{path}.{key}"), value, found))
        }
        Value::Array(items) => items.iter().for_each(|item| fields(&format!("{path}[]"), item, found)),
        Value::Null => {}
        Value::Bool(_) => drop(found.insert(format!("{path}: boolean"))),
        Value::Number(_) => drop(found.insert(format!("{path}: number"))),
        Value::String(_) => drop(found.insert(format!("{path}: string"))),
    }
}

#[test]
fn every_command_option_and_json_field_is_in_place() {
    let (scratch, mut found) = (Scratch::new(), BTreeSet::new());
    commands_and_options(&scratch, &mut found);
    scratch.write_wedge("wedge.stl", 60.0, 40.0);
    scratch.write("open.obj", "v 0 0 0\nv 30 0 0\nv 0 30 0\nv 0 0 30\nf 1 3 2\nf 1 2 4\nf 1 4 3");
    scratch.write("job.csv", "file,quantity,x,y\nwedge.stl,9,0,0");
    scratch.write(
        "sheet.svg",
        r#"<svg width="99mm" height="99mm" viewBox="0 0 99 99"><circle cx="49" cy="49" r="48"/></svg>"#,
    );
    for options in ["--platform 99x99 --plates 1", "--strip 99", "--sheet sheet.svg --stock 1"] {
        scratch.run(&format!("pack job.csv {QUICK} {options} -o out.json"));
        fields("layout", &scratch.json("out.json"), &mut found);
    }
    for line in [
        "inspect open.obj",
        "orient open.obj",
        "foil open.obj --layer 9",
        "compare job.csv --platform 99x99 --methods relax --time 0.2",
    ] {
        let document = serde_json::from_str(&scratch.run(&format!("{line} --json")).out).unwrap();
        fields(line.split(' ').next().unwrap(), &document, &mut found);
    }
    let promised: BTreeSet<String> = include_str!("stored/interface.txt").lines().map(str::to_owned).collect();
    let lines = |a: &BTreeSet<String>, b| a.difference(b).cloned().collect::<Vec<_>>().join("\n");
    assert!(promised.is_subset(&found), "these were promised, and are gone:\n{}", lines(&promised, &found));
    assert!(found.is_subset(&promised), "add these to stored/interface.txt:\n{}", lines(&found, &promised));
}

#[test]
fn the_library_packs_saves_and_opens_and_a_failed_call_changes_nothing() {
    use std::time::Duration;
    let (scratch, mut job) = (Scratch::new(), vatnest::Job::new());
    scratch.write("job.csv", "# platform 500 500\nname,width,height,quantity,colour\nlid,48,48,5,red");
    job.set_spacing(4.0, 0.0).unwrap();
    job.set_platform(100.0, 100.0).unwrap();
    job.set_plate_limit(Some(1)).unwrap();
    assert!(job.add(scratch.path("job.csv")).unwrap()[0].contains("colour"));
    let error: vatnest::Error = job.add(scratch.path("gone.stl")).unwrap_err();
    assert!(error.to_string().contains("gone.stl"));
    let failures = [
        job.set_platform(f64::NAN, 1.0),
        job.set_spacing(-1.0, 0.0),
        job.set_plate_limit(Some(0)),
        job.set_machine("toaster"),
    ];
    assert!(failures.iter().all(Result::is_err));

    let vatnest::Summary { plates, left_off, conflicts, .. } = job.pack(Duration::from_millis(200)).unwrap();
    let [vatnest::PlateSummary { parts: 4, coverage, build_seconds, .. }] = plates[..] else { panic!("{plates:?}") };
    assert!((coverage - 0.9216).abs() < 1e-6 && build_seconds > 0.0 && left_off.len() == 1 && conflicts.is_empty());
    job.export(scratch.path("job.vatnest")).unwrap();
    let mut opened = vatnest::Job::open(scratch.path("job.vatnest")).unwrap();
    opened.add_sample().unwrap();
    opened.export(scratch.path("out.json")).unwrap();
    assert_eq!(common::placed(&scratch.json("out.json")).len(), 4);
}

#[test]
fn completions_and_man_pages_name_the_options() {
    let scratch = Scratch::new();
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(scratch.run(&format!("completions {shell}")).out.contains("chain-length"), "{shell}");
    }
    assert!(scratch.run("manual").out.contains(r"vatnest\-pack(1)"));
    assert!(scratch.run("manual pack").out.contains(r"\-\-chain\-length"));
    assert_eq!(["manual toast", "pakc job.csv"].map(|line| scratch.run(line).status), [2, 2]);
}

#[test]
fn it_works_into_a_closed_pipe_and_with_no_home_folder() {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 60.0, 40.0);
    for line in [
        "pack wedge.stl --machine form4 -o out.json",
        "machines",
        "completions bash",
        "manual",
        "inspect wedge.stl --json",
        "--help",
    ] {
        let (closed, mut command) = (std::io::pipe().unwrap().1, scratch.command());
        command.args(line.split(' ')).env_remove("HOME").env_remove("VATNEST_CONFIG_DIR");
        let ran = command.stdin(std::process::Stdio::null()).stdout(closed).output().unwrap();
        assert_eq!(ran.status.code(), Some(0), "{line}: {}", String::from_utf8_lossy(&ran.stderr));
    }
    assert!(scratch.path("out.json").exists());
}

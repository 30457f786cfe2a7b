//! Names are tried on the presets, with and without machines of the operator's own.

use super::{NameError, Names, Words, choose};
use crate::job::Preset;

/// The presets, after machines of the operator's own that have these names.
fn machines_with(own: &[&str]) -> Vec<Names> {
    let presets = Preset::all().iter().filter(|preset| !own.contains(&preset.machine.name.as_str()));
    own.iter().map(|name| Names::of_own(name, None)).chain(presets.map(Names::of_preset)).collect()
}

fn find<'a>(name: &str, machines: &'a [Names]) -> Result<&'a str, NameError> {
    let index = choose(name, &machines.iter().collect::<Vec<_>>())?;
    Ok(&machines[index].name)
}

#[track_caller]
fn assert_refused_with(name: &str, offered: &str, machines: &[Names]) {
    let refusal = find(name, machines).expect_err(name).to_string();
    assert!(refusal.contains(offered), "{refusal}");
}

#[test]
fn every_preset_answers_to_its_name_and_to_its_model() {
    let machines = machines_with(&[]);

    for preset in Preset::all() {
        let name = preset.machine.name.as_str();
        let run_together = preset.model.replace([' ', '-'], "").to_lowercase();

        for spelling in [name, preset.model, &run_together].iter().chain(&preset.also_called) {
            assert_eq!(find(spelling, &machines), Ok(name));
        }
    }
}

#[test]
fn the_names_of_the_first_release_mean_the_same_machines() {
    let released = [
        ("Generic laser machine", "generic, Generic laser"),
        ("3D Systems SLA 250", "sla250, 250, 3d 250, 3D Systems 250"),
        ("3D Systems Viper si2", "viper, si2, 3D Systems Viper, si2 viper"),
        ("3D Systems ProJet 6000 HD", "projet 6000, 6000, 6000 HD, proj 6000, projet6000"),
        ("3D Systems ProJet 7000 HD", "ProJet 7000, 7000, 3d systems 7000"),
        ("3D Systems ProX 800", "prox, prox800, 3D Systems 800"),
        ("3D Systems SLA 750", "sla-750, 750"),
        ("Anycubic Photon Mono 4", "mono 4, mono4, Anycubic Mono 4, photon 4"),
        ("Anycubic Photon Mono M5s", "m5s, Mono M5s, Photon M5s, anycubic m5s"),
        ("Anycubic Photon Mono M7 Max", "M7 Max, m7max, Photon M7 Max, Anycubic M7 Max"),
        ("Asiga MAX UV", "asiga, Asiga Max, max uv, asiga dlp"),
        ("Elegoo Mars 4", "mars4, Elegoo Mars4, mars 4 lcd"),
        ("Elegoo Mars 4 DLP", "Mars DLP, elegoo dlp, 4 dlp"),
        ("Elegoo Mars 5 Ultra", "mars5ultra, 5 Ultra, Elegoo 5 Ultra"),
        ("Elegoo Saturn 3", "saturn3, saturn_3, 3 saturn"),
        ("Elegoo Saturn 4 Ultra 16K", "16k, Saturn 16K, Saturn 4 16K, Saturn Ultra 16K"),
        ("Formlabs Form 3", "form3, Form 3+, formlabs-form-3"),
        ("Formlabs Form 3L", "3l, Form 3 L, formlabs 3l"),
        ("Formlabs Form 4", "form-4, FORM 4, formlabsform4"),
        ("Formlabs Form 4L", "4L, form4l"),
        ("Phrozen Sonic Mini 8K", "mini 8k, Phrozen Mini 8K, sonicmini8k"),
        ("Phrozen Sonic Mega 8K", "mega, Sonic Mega, Mega 8K, phrozen mega"),
        ("Prusa Research SL1S SPEED", "SL1S, Prusa SL1S, prusa sl1s speed, speed"),
        ("Stratasys Neo450", "neo 450, 450, Stratasys 450"),
        ("Stratasys Neo800", "Neo 800, stratasys 800"),
        ("UnionTech RSPro 600", "rspro, uniontech, 600, RS Pro 600"),
    ];
    let machines = machines_with(&[]);

    for (machine, names) in released {
        for name in names.split(", ") {
            assert_eq!(find(name, &machines), Ok(machine));
        }

        // That release also took any of a machine's words that no other had.
        for name in selections_of_words(machine) {
            let words = Words::of(&name);
            if machines.iter().filter(|other| other.holds_each(&words)).count() == 1 {
                assert_eq!(find(&name, &machines), Ok(machine));
            }
        }
    }
}

/// Every way to keep one or more of a name's words, in their order.
fn selections_of_words(name: &str) -> Vec<String> {
    let mut selections = Vec::new();
    for word in name.split(' ') {
        let lengthened: Vec<String> = selections.iter().map(|earlier| format!("{earlier} {word}")).collect();
        selections.extend(lengthened);
        selections.push(word.to_owned());
    }
    selections
}

#[test]
fn the_beginning_of_a_model_is_never_taken_for_it() {
    for (name, longer) in [
        ("Photon Mono M7", "Anycubic Photon Mono M7 Max"),
        ("Mars 5", "Elegoo Mars 5 Ultra"),
        ("Saturn 4", "Elegoo Saturn 4 Ultra 16K"),
    ] {
        assert!(find(name, &machines_with(&[])).unwrap().ends_with(name));

        // It is refused even where the longer model is the only one that is known.
        let mut machines = machines_with(&[]);
        machines.retain(|machine| machine.name == longer);
        assert_refused_with(name, longer, &machines);
    }
}

#[test]
fn a_real_printer_that_is_no_preset_is_refused_with_the_near_ones() {
    let machines = machines_with(&[]);

    assert_refused_with("Whale3", "Whale3 Pro", &machines);
    assert_refused_with("Mars Pro", "Mars 2 Pro", &machines);
    assert_refused_with("Mars 3 Pro", "Mars 3", &machines);
    assert_refused_with("Sonic Mega 8K S", "Sonic Mega 8K", &machines);
    assert_refused_with("Jupiter SE", "Jupiter", &machines);
    assert_refused_with("EPAX X1 4K", "X1 4KS", &machines);
    assert_refused_with("Form 2", "Form 3", &machines);
    assert_refused_with("Form 4B", "Form 4", &machines);
    assert_eq!(find("Photon M3+", &machines), Ok("Anycubic Photon M3 Plus"));
}

#[test]
fn a_name_that_fits_several_is_refused_with_them() {
    let machines = machines_with(&[]);

    assert_refused_with("Saturn 4 Ultra", "of: Elegoo Saturn 4 Ultra 12K, Elegoo Saturn 4 Ultra 16K", &machines);
    assert_refused_with("Saturn Ultra", "Saturn 3 Ultra", &machines);
    assert_refused_with("Elegoo", "more that `vatnest machines` lists", &machines);
}

#[test]
fn a_misspelt_name_gets_the_near_ones() {
    let machines = machines_with(&[]);

    assert_refused_with("Satrun 3", "near it: Elegoo Saturn 3", &machines);
    assert_refused_with("Anycubic Foton Mono M5s", "near it: Anycubic Photon Mono M5s", &machines);
    assert_refused_with("Formlbas", "Formlabs Form 4", &machines);

    for name in ["toaster", "", " - "] {
        assert_eq!(find(name, &machines), Err(NameError::Unknown { name: name.into() }));
    }
}

#[test]
fn own_machines_follow_the_same_rules() {
    let own = ["Elegoo Saturn 9 Ultra", "Elegoo Mars 3 Pro", "My Saturn 2", "Workshop printer", "3D Systems Viper si2"];
    let machines = machines_with(&own);

    assert_eq!(find("mars 3 pro", &machines), Ok("Elegoo Mars 3 Pro"));
    assert_eq!(find("Mars 3", &machines), Ok("Elegoo Mars 3"));
    assert_eq!(find("workshop", &machines), Ok("Workshop printer"));
    assert_eq!(find("viper", &machines), Ok("3D Systems Viper si2"));

    assert_refused_with("Saturn 9", "near it: Elegoo Saturn 9 Ultra", &machines);
    assert_refused_with("Saturn 2", "My Saturn 2, Elegoo Saturn 2", &machines);
    assert_refused_with("Wrokshop printer", "near it: Workshop printer", &machines);
}

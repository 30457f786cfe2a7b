//! The `OBJECTS` section, which is the same in every file.
//!
//! ```text
//! root dictionary ─┬─ ACAD_GROUP            an empty dictionary
//!                  └─ ACAD_PLOTSTYLENAME ── Normal, the plot style of every layer
//! ```

use super::tags::{Handle, Tags, code};

pub fn add_section(tags: &mut Tags) {
    tags.begin_section("OBJECTS");

    begin_dictionary(tags, "DICTIONARY", Handle::ROOT_DICTIONARY, Handle::NO_OWNER);
    add_entry(tags, "ACAD_GROUP", Handle::GROUPS);
    add_entry(tags, "ACAD_PLOTSTYLENAME", Handle::PLOT_STYLES);

    begin_dictionary(tags, "DICTIONARY", Handle::GROUPS, Handle::ROOT_DICTIONARY);

    begin_dictionary(tags, "ACDBDICTIONARYWDFLT", Handle::PLOT_STYLES, Handle::ROOT_DICTIONARY);
    add_entry(tags, "Normal", Handle::NORMAL_PLOT_STYLE);
    tags.add(code::SUBCLASS, "AcDbDictionaryWithDefault");
    tags.add(340, Handle::NORMAL_PLOT_STYLE); // The default entry.

    tags.begin_object("ACDBPLACEHOLDER", Handle::NORMAL_PLOT_STYLE, Handle::PLOT_STYLES);

    tags.end_section();
}

fn begin_dictionary(tags: &mut Tags, object_type: &str, handle: Handle, owner: Handle) {
    tags.begin_object(object_type, handle, owner);
    tags.add(code::SUBCLASS, "AcDbDictionary");
    tags.add(281, 1); // When drawings are merged, the existing one of two like entries is kept.
}

fn add_entry(tags: &mut Tags, name: &str, object: Handle) {
    tags.add(3, name);
    tags.add(350, object);
}

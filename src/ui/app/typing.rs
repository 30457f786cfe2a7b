//! Keeping fast typing whole.
//!
//! The toolkit moves the focus before it hands out a frame's letters. So where frames are slow, the last digit before a
//! Tab would miss its field. The Tab, and all that follows it, waits for the next frame instead.

use egui::{Event, Key};

#[derive(Default)]
pub struct Typing {
    waiting: Vec<Event>,
}

impl Typing {
    /// Puts the events that have waited before those of this frame, and takes out any that have to wait.
    pub fn pace(&mut self, events: &mut Vec<Event>) {
        events.splice(0..0, self.waiting.drain(..));

        let is_tab = |event: &Event| matches!(event, Event::Key { key: Key::Tab, pressed: true, .. });
        let is_letter = |event: &Event| matches!(event, Event::Text(_));
        let Some(first) = events.iter().position(|event| is_tab(event) || is_letter(event)) else { return };

        // Letters that follow a Tab are for the next field, which has yet to open.
        let is_after_a_tab = is_tab(&events[first]);
        let must_wait = |event: &Event| is_tab(event) || (is_after_a_tab && is_letter(event));
        if let Some(offset) = events[first + 1..].iter().position(must_wait) {
            self.waiting = events.split_off(first + 1 + offset);
        }
    }

    pub fn has_events_waiting(&self) -> bool {
        !self.waiting.is_empty()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use egui::Modifiers;

    #[test]
    fn a_tab_has_a_frame_apart_from_the_letters_before_and_after_it() {
        let letter = |text: &str| Event::Text(text.into());
        let tab =
            Event::Key { key: Key::Tab, physical_key: None, pressed: true, repeat: false, modifiers: Modifiers::NONE };
        let mut typing = Typing::default();

        let mut frames = [vec![letter("6"), letter("0"), tab.clone(), letter("4")], vec![letter("5")], vec![]];
        for events in &mut frames {
            typing.pace(events);
        }

        assert_eq!(frames, [vec![letter("6"), letter("0")], vec![tab], vec![letter("4"), letter("5")]]);
        assert!(!typing.has_events_waiting());
    }
}

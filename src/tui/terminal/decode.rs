//! From the bytes that a terminal sends to keys, clicks and pastes.

use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

use super::pacing::REPLY;

const ESCAPE: u8 = 0x1b;
const PASTE_START: &[u8] = b"\x1b[200~";
const PASTE_END: &[u8] = b"\x1b[201~";

/// Holds the start of a sequence until the rest arrives.
#[derive(Debug, Default)]
pub(in crate::tui) struct Decoder {
    pending: Vec<u8>,
    /// How much of an unfinished paste is known not to hold its end.
    searched: usize,
    /// Replies to the status query, which are no keys.
    pub(super) replies: usize,
}

/// The bytes used and what they mean, or nothing when more are needed.
type Decoded = Option<(usize, Option<Event>)>;

impl Decoder {
    pub(in crate::tui) fn feed(&mut self, bytes: &[u8], events: &mut Vec<Event>) {
        self.pending.extend_from_slice(bytes);
        let mut used = 0;
        while let Some((length, event)) = next(&self.pending[used..], &mut self.searched) {
            self.replies += usize::from(self.pending[used..].starts_with(REPLY));
            used += length;
            events.extend(event);
        }
        self.pending.drain(..used);
    }

    /// How long to wait for the rest of a sequence, if one is begun.
    pub(in crate::tui) fn patience(&self) -> Option<Duration> {
        match self.pending.as_slice() {
            [] => None,
            [ESCAPE] => Some(Duration::from_millis(20)),
            paste if paste.starts_with(PASTE_START) => Some(Duration::from_secs(10)),
            _ => Some(Duration::from_millis(500)),
        }
    }

    /// Takes what is pending as all that there is.
    pub(in crate::tui) fn give_up(&mut self, events: &mut Vec<Event>) {
        self.searched = 0;
        match std::mem::take(&mut self.pending).as_slice() {
            [ESCAPE] => events.push(plain(KeyCode::Esc)),
            &[ESCAPE, byte] if byte.is_ascii() => events.extend([KeyCode::Esc, KeyCode::Char(byte.into())].map(plain)),
            other => events.extend(other.strip_prefix(PASTE_START).map(pasted)),
        }
    }
}

fn next(bytes: &[u8], searched: &mut usize) -> Decoded {
    if let Some(text) = bytes.strip_prefix(PASTE_START) {
        let from = std::mem::replace(searched, text.len().saturating_sub(PASTE_END.len()));
        let end = from + memchr::memmem::find(&text[from..], PASTE_END)?;
        *searched = 0;
        return Some((PASTE_START.len() + end + PASTE_END.len(), Some(pasted(&text[..end]))));
    }
    match *bytes {
        [] | [ESCAPE] | [ESCAPE, b'O'] => None,
        // The Linux console's F1 to F5, and the mouse report of terminals that know no better one.
        [ESCAPE, b'[', b'[', ..] => Some((4, Some(plain(KeyCode::F(bytes.get(3)?.wrapping_sub(b'@')))))),
        [ESCAPE, b'[', b'M', ..] => {
            let report = bytes.get(3..6)?;
            let [button, column, row] = [0, 1, 2].map(|index| u32::from(report[index].saturating_sub(32)));
            Some((6, mouse(button, column, row)))
        }
        [ESCAPE, b'[', ..] => {
            let end = 2 + bytes[2..].iter().position(|byte| !(0x20..0x40).contains(byte))?;
            let length = if bytes[end] == ESCAPE { end } else { end + 1 };
            Some((length, control_sequence(&String::from_utf8_lossy(&bytes[2..end]), bytes[end])))
        }
        [ESCAPE, b'O', last, ..] => Some((3, lettered(last).map(plain))),
        // Moving by words is all that Alt does. Any other key after Esc was typed after it.
        [ESCAPE, byte @ (b'b' | b'f' | 0x7f), ..] => Some((2, Some(character(byte.into(), KeyModifiers::ALT)))),
        _ => {
            let start = bytes[..bytes.len().min(4)].utf8_chunks().next()?;
            match start.valid().chars().next() {
                Some(first) => Some((first.len_utf8(), Some(character(first, KeyModifiers::NONE)))),
                None if start.invalid().len() == bytes.len() => None,
                None => Some((start.invalid().len(), None)),
            }
        }
    }
}

fn pasted(bytes: &[u8]) -> Event {
    Event::Paste(String::from_utf8_lossy(bytes).into_owned())
}

fn plain(code: KeyCode) -> Event {
    Event::Key(code.into())
}

fn character(character: char, modifiers: KeyModifiers) -> Event {
    let (code, more) = match character {
        '\r' | '\n' => (KeyCode::Enter, KeyModifiers::NONE),
        '\t' => (KeyCode::Tab, KeyModifiers::NONE),
        '\x08' | '\x7f' => (KeyCode::Backspace, KeyModifiers::NONE),
        '\x1b' => (KeyCode::Esc, KeyModifiers::NONE),
        '\0'..='\x1f' => (KeyCode::Char((character as u8 | 0x60).into()), KeyModifiers::CONTROL),
        _ => (KeyCode::Char(character), KeyModifiers::NONE),
    };
    Event::Key(KeyEvent::new(code, modifiers | more))
}

fn control_sequence(parameters: &str, last: u8) -> Option<Event> {
    if let Some(report) = parameters.strip_prefix('<') {
        let mut numbers = report.split(';').map(|number| number.parse().ok());
        return mouse(numbers.next()??, numbers.next()??, numbers.next()??).filter(|_| last == b'M');
    }
    let field = |index: usize, part: usize| parameters.split(';').nth(index)?.split(':').nth(part)?.parse::<u32>().ok();
    const RELEASE: u32 = 3;
    if field(1, 1) == Some(RELEASE) {
        return None;
    }
    let held = field(1, 0).unwrap_or(1).saturating_sub(1);
    let modifiers = [(1, KeyModifiers::SHIFT), (2, KeyModifiers::ALT), (4, KeyModifiers::CONTROL)];
    let modifiers = modifiers.into_iter().filter(|(bit, _)| held & bit != 0).map(|(_, modifier)| modifier).collect();
    let code = match last {
        b'u' => return Some(character(char::from_u32(field(0, 0)?)?, modifiers)),
        b'~' => numbered(field(0, 0)?)?,
        _ => lettered(last)?,
    };
    Some(Event::Key(KeyEvent::new(code, modifiers)))
}

fn lettered(letter: u8) -> Option<KeyCode> {
    Some(match letter {
        b'A' => KeyCode::Up,
        b'B' => KeyCode::Down,
        b'C' => KeyCode::Right,
        b'D' => KeyCode::Left,
        b'F' => KeyCode::End,
        b'H' => KeyCode::Home,
        b'M' => KeyCode::Enter,
        b'P'..=b'S' => KeyCode::F(letter - b'O'),
        b'Z' => KeyCode::BackTab,
        _ => return None,
    })
}

fn numbered(number: u32) -> Option<KeyCode> {
    Some(match number {
        1 | 7 => KeyCode::Home,
        3 => KeyCode::Delete,
        4 | 8 => KeyCode::End,
        5 => KeyCode::PageUp,
        6 => KeyCode::PageDown,
        11..=15 => KeyCode::F(number as u8 - 10),
        17..=21 => KeyCode::F(number as u8 - 11),
        _ => return None,
    })
}

fn mouse(button: u32, column: u32, row: u32) -> Option<Event> {
    const MODIFIERS: u32 = 0b11100;
    let kind = match button & !MODIFIERS {
        0 => MouseEventKind::Down(MouseButton::Left),
        32 => MouseEventKind::Drag(MouseButton::Left),
        64 => MouseEventKind::ScrollUp,
        65 => MouseEventKind::ScrollDown,
        66 => MouseEventKind::ScrollLeft,
        67 => MouseEventKind::ScrollRight,
        _ => return None,
    };
    let [column, row] = [column, row].map(|place| u16::try_from(place.checked_sub(1)?).ok());
    let modifiers = if button & 16 == 0 { KeyModifiers::NONE } else { KeyModifiers::CONTROL };
    Some(Event::Mouse(MouseEvent { kind, column: column?, row: row?, modifiers }))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decode(bytes: &[u8], chunk: usize) -> Vec<Event> {
        let (mut decoder, mut events) = (Decoder::default(), Vec::new());
        bytes.chunks(chunk).for_each(|chunk| decoder.feed(chunk, &mut events));
        decoder.give_up(&mut events);
        events
    }

    #[test]
    fn sequences_may_be_split_anywhere() {
        let bytes = "é\x1b[1;5C\x1b[200~q\x1b[Aq\x1b[201~\x1bOQ\x13\x1bq\x1b".as_bytes();
        let expected = [
            plain(KeyCode::Char('é')),
            Event::Key(KeyEvent::new(KeyCode::Right, KeyModifiers::CONTROL)),
            Event::Paste("q\x1b[Aq".to_owned()),
            plain(KeyCode::F(2)),
            character('s', KeyModifiers::CONTROL),
            plain(KeyCode::Esc),
            plain(KeyCode::Char('q')),
            plain(KeyCode::Esc),
        ];
        (1..bytes.len()).for_each(|chunk| assert_eq!(decode(bytes, chunk), expected));
    }

    #[test]
    fn releases_and_unknown_sequences_are_no_keys() {
        assert_eq!(decode(b"\x1b[113;1:3u\x1b[1;1:3B\x1b[<0;3;4m\x1b[I\x1b[?1;2c\x1b[<0;0;0M\xff\xff", 64), []);
    }
}

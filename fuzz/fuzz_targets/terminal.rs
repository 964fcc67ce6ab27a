//! Any bytes as what a terminal sends, arriving in two pieces.

#![no_main]

/// The decoder is private to the explorer, so its file is compiled here under the same path.
#[path = "../../src/tui/terminal"]
#[allow(dead_code)]
mod tui {
    mod decode;
    mod pacing;

    pub(super) fn feed(pieces: [&[u8]; 2]) {
        let (mut decoder, mut events) = (decode::Decoder::default(), Vec::new());
        pieces.into_iter().for_each(|piece: &[u8]| decoder.feed(piece, &mut events));
        decoder.give_up(&mut events);
        assert!(events.len() <= pieces[0].len() + pieces[1].len());
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| tui::feed(bytes.split_at(bytes.len() / 2).into()));

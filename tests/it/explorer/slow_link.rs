//! A terminal at the far end of a slow link, which queues all that it is given, as SSH does.

use std::collections::VecDeque;
use std::fs;
use std::time::Duration;

use super::pty::{Folder, Terminal};

/// 256 kbit/s.
const BYTES_A_SECOND: usize = 32_000;
const KEYS_A_SECOND: usize = 30;
const QUERY: &[u8] = b"\x1b[5n";

/// Its time passes only in `deliver`, so the test does not depend on the speed of the machine.
struct Link {
    near: Terminal,
    queue: VecDeque<u8>,
    far: vt100::Parser,
    delivered: Vec<u8>,
    replies: bool,
}

impl Link {
    fn open(folder: &Folder, script: &str, replies: bool) -> Self {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut name = || (0..100).map(|_| rng.lowercase()).collect::<String>();
        let nodes: String = (0..6000).map(|node| format!("node n{node:04}_{} at {node} 0\n", name())).collect();
        fs::write(folder.path("long.graph"), nodes).unwrap();
        let mut near = folder.run(script);
        near.resize(160, 50);
        let far = vt100::Parser::new(50.try_into().unwrap(), 160.try_into().unwrap(), 0);
        let mut link = Self { near, queue: VecDeque::new(), far, delivered: Vec::new(), replies };
        link.deliver_until("6,000 nodes");
        link.near.send("z");
        link.deliver_until("n0043_");
        link
    }

    /// Queues what the program writes, and passes on what the link carries between two keys.
    fn deliver(&mut self) {
        while self.near.receive(Duration::from_millis(4)) {}
        self.queue.extend(self.near.received.drain(..));
        for byte in self.queue.drain(..self.queue.len().min(BYTES_A_SECOND / KEYS_A_SECOND)) {
            self.far.process(&[byte]);
            self.delivered.push(byte);
            if self.replies && self.delivered.ends_with(QUERY) {
                self.near.send("\x1b[0n");
            }
        }
    }

    /// Tells how many bytes it took.
    fn deliver_until(&mut self, text: &str) -> usize {
        let before = self.delivered.len();
        for _ in 0..3000 {
            if self.far.screen().contents().contains(text) {
                return self.delivered.len() - before;
            }
            self.deliver();
        }
        panic!("no `{text}` in\n{}", self.far.screen().contents());
    }

    /// Holds PageDown for three seconds. Tells how many bytes then come before the last frame is whole.
    fn hold_a_key(&mut self) -> usize {
        for _ in 0..3 * KEYS_A_SECOND {
            self.near.send("\x1b[6~");
            self.deliver();
        }
        self.near.send("s");
        self.deliver_until(&format!(":path n{}_", 3 * KEYS_A_SECOND * 44))
    }
}

#[test]
fn the_screen_settles_within_a_second_of_the_last_key() {
    let folder = Folder::new();
    let backlog = Link::open(&folder, "exec pathscope long.graph", true).hold_a_key();
    assert!(backlog < BYTES_A_SECOND, "{backlog} bytes");
}

#[test]
fn a_terminal_that_never_replies_is_asked_once_and_gets_its_frames() {
    let folder = Folder::new();
    let mut link = Link::open(&folder, "exec pathscope long.graph", false);
    link.near.send("\x1b[6~s");
    link.deliver_until(":path n0044_");
    assert_eq!(link.delivered.windows(QUERY.len()).filter(|bytes| *bytes == QUERY).count(), 1);
    link.near.send("q");
    assert_eq!(link.near.exit_status(), 0);
}

#[test]
fn no_reply_is_left_for_the_shell() {
    let folder = Folder::new();
    let mut link = Link::open(&folder, "pathscope long.graph; echo over; read line; echo \"got <$line>\"", true);
    link.near.send("\x1b[6~\x1b[6~");
    link.deliver_until("n0045_");
    link.near.send("q");
    link.deliver_until("over");
    link.near.send("typed\r");
    link.deliver_until("got <typed>");
}

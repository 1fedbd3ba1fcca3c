//! The requests, as the worker makes them. `tests/` has what needs a browser.

use serde_json::{Value, json};

use crate::request::{answer, join, split};
use crate::terminal::Terminal;

#[derive(Default)]
struct Worker(Option<Terminal>);

impl Worker {
    fn start(choices: Value, saved: &[u8]) -> Self {
        let mut worker = Self::default();
        worker.ask(json!({ "start": choices }), saved).unwrap();
        worker
    }

    fn ask(&mut self, request: Value, bytes: &[u8]) -> Result<Value, String> {
        let reply = answer(&mut self.0, &join(&request, bytes));
        serde_json::from_slice(split(&reply).unwrap().0).unwrap()
    }

    fn press(&mut self, held: &[&str], key: &str) {
        self.ask(json!({ "press": { "held": held, "key": key } }), &[]).unwrap();
    }

    fn look_after(&mut self, milliseconds: u64) -> Value {
        self.ask(json!({ "run": { "milliseconds": milliseconds } }), &[]).unwrap();
        self.ask(json!({ "look": null }), &[]).unwrap()
    }
}

#[test]
fn every_option_in_the_catalogue_starts_a_terminal() {
    let catalogue = Worker::default().ask(json!({ "catalogue": null }), &[]).unwrap();
    for choice in catalogue.as_array().unwrap() {
        let (name, options) =
            (choice["name"].as_str().unwrap(), choice["options"].as_array().unwrap());
        assert!(options.iter().any(|option| option["value"] == choice["default"]), "{name}");
        for option in options {
            let mut choices = json!({ "engine": "model", "video": "vga" });
            choices[name] = option["value"].clone();
            Worker::start(choices, &[]);
        }
    }
}

#[test]
fn a_wrong_request_is_refused_in_words() {
    let mut worker = Worker::default();
    let mut refusal = |request| worker.ask(request, &[]).unwrap_err();
    assert_eq!(refusal(json!({ "look": null })), "the terminal is not switched on");
    assert_eq!(refusal(json!({ "start": { "video": "8k" } })), "video=8k is not on offer");
    let mut worker = Worker::start(json!({ "engine": "model" }), b"not a settings area");
    let study = worker.ask(json!({ "study": { "row": 0, "column": 0 } }), &[]);
    assert!(study.unwrap_err().contains("choose the gateware"));
}

#[test]
fn a_file_plays_at_the_speed_of_the_line() {
    let mut worker = Worker::start(json!({ "baud": "9600" }), &[]);
    worker.ask(json!({ "play": { "echo": false } }), &[b'x'; 80]).unwrap();
    // Ten bits a byte make 48 bytes in 50 ms.
    let shown = worker.look_after(50)["rows"][0].as_str().unwrap().len();
    assert!((46..=48).contains(&shown), "{shown}");
}

#[test]
fn nothing_is_lost_while_setup_keeps_the_host_waiting() {
    let mut worker = Worker::start(json!({ "baud": "921600" }), &[]);
    worker.press(&[], "Setup");
    worker.look_after(40);
    let text = (0..20).map(|row| format!("{row:079}\r\n")).collect::<String>();
    worker.ask(json!({ "receive": null }), text.as_bytes()).unwrap();
    assert!(worker.look_after(40)["backlog"].as_u64() > Some(1000));
    worker.press(&[], "Setup");
    let look = worker.look_after(60);
    assert_eq!(look["rows"].as_array().unwrap()[..20], text.lines().collect::<Vec<_>>());
    assert_eq!(look["sent"], json!([]));
}

#[test]
fn text_is_decoded_whatever_its_line_ends() {
    for file in ["café\nau lait\n", "café\r\nau lait\r\n"] {
        let mut worker = Worker::start(json!({ "engine": "model" }), &[]);
        worker.ask(json!({ "play": { "echo": false } }), file.as_bytes()).unwrap();
        assert_eq!(worker.look_after(10)["rows"].as_array().unwrap()[..2], ["cafe", "au lait"]);
    }
}

#[test]
fn a_save_is_reported_once_and_holds_in_the_next_terminal() {
    let mut worker = Worker::start(json!({ "engine": "model", "baud": "9600" }), &[]);
    ["Setup", "B", "1", "2"].into_iter().for_each(|key| worker.press(&[], key));
    worker.press(&["Shift"], "Setup");
    let saved = worker.look_after(1000)["saved"].take();
    assert_eq!(saved["choices"]["baud"], "19200");
    assert_eq!(worker.look_after(10)["saved"], Value::Null);

    let flash: Vec<u8> = serde_json::from_value(saved["flash"].clone()).unwrap();
    let format = Worker::start(json!({}), &flash).look_after(1)["format"].take();
    assert_eq!((&format["baudRate"], &format["parity"]), (&json!(19200.0), &json!("odd")));
}

#[test]
fn ctrl_s_does_not_come_back_to_stop_the_terminal() {
    let mut worker = Worker::start(json!({ "engine": "model" }), &[]);
    worker.ask(json!({ "play": { "echo": true } }), &[]).unwrap();
    worker.press(&["Ctrl"], "s");
    assert_eq!(worker.look_after(50)["sent"], json!([0x13]));
    worker.press(&[], "x");
    assert_eq!(worker.look_after(50)["rows"][0], "x");
}

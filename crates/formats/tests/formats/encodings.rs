//! Files as they are saved.

use crate::check::{check, fault};
use crate::jflap::with_label;

const READ: &str = "p | q | p-é-q";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| c.try_into().unwrap()).collect()
}

fn declaring(encoding: &str) -> String {
    format!("<?xml version=\"1.0\" encoding=\"{encoding}\"?>{}", with_label("é"))
}

#[test]
fn marked_or_declared() {
    let marked = format!("\u{feff}{}", declaring("UTF-8"));
    check(&marked, READ);
    check(utf16(&marked, u16::to_le_bytes), READ);
    check(utf16(&marked, u16::to_be_bytes), READ);
    check(latin1(&declaring("ISO-8859-1")), READ);
    check(latin1(&declaring("windows-1251")), "p | q | p-й-q");
    check(declaring("UTF-16"), READ);
}

#[test]
fn guessed() {
    let guessed = format!("{READ} !encoding_guessed");
    check(latin1(&declaring("UTF-8")), &guessed);
    check(utf16(&with_label("é"), u16::to_le_bytes), &guessed);
    check(b";\xe9;b\n>p;q;\x96\n*q;;", &guessed);
}

#[test]
fn a_fault_tells_of_a_guessed_encoding() {
    assert!(fault(b",a\n\xa1\xfap,p").detail.contains("Windows-1252"));
}

#[test]
fn refused() {
    check(b"PK\x03\x04", "UnknownFormat");
    check(b"\x89PNG\r\n", "UnknownFormat");
    check(b"\xff\xfe\0\0a\0\0\0", "Malformed");
    check(b"\xff\xfea\0b", "Malformed");
}

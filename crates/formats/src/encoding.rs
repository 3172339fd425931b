//! Bytes to text: the one place that knows encodings.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Fault, FaultKind, Warnings};

const SPREADSHEET: &str = "a spreadsheet. Export the sheet with the transition table as CSV, and send that";
const DOCUMENT: &str = "a word processor's document. Copy the transition table into a text file, and send that";
const PICTURE: &str =
    "a picture. Send the file that the machine was saved in, such as JFLAP's .jff, or type its transition table";

/// How a file begins, what it holds further on, and what it then is.
const NOT_TEXT: [(&[u8], &[u8], &str); 14] = [
    (b"PK\x03\x04", b"xl/workbook", SPREADSHEET),
    (b"PK\x03\x04", b"opendocument.spreadsheet", SPREADSHEET),
    (b"PK\x03\x04", b"word/document", DOCUMENT),
    (b"PK\x03\x04", b"opendocument.text", DOCUMENT),
    (b"PK\x03\x04", b"PK", "a zip archive. Unpack it, and send the machine's file"),
    (b"\xd0\xcf\x11\xe0", b"\xd0", "an Office file. Export the transition table as CSV, and send that"),
    (
        b"%PDF-",
        b"%",
        "a PDF. Send what it was made from, such as JFLAP's .jff or the LaTeX, or type the transition table",
    ),
    (b"\x89PNG", b"PNG", PICTURE),
    (b"\xff\xd8\xff", b"\xff", PICTURE),
    (b"GIF89a", b"GIF", PICTURE),
    (b"RIFF", b"WEBPVP8", PICTURE),
    (b"\0\0\0", b"ftyp", PICTURE),
    (b"\xac\xed\0\x05", b"\xac", "a file of Java objects, as JFLAP 3 saved them. Draw the machine in JFLAP 7"),
    (b"\x1f\x8b", b"\x1f", "compressed with gzip. Unpack it first"),
];

/// What a file is, if it is plainly not text.
fn binary_kind(bytes: &[u8]) -> Option<&'static str> {
    // A zip names its members at its end, and an OpenDocument file its type at its start.
    let ends = [&bytes[..bytes.len().min(256)], &bytes[bytes.len().saturating_sub(4096)..]];
    let holds = |part: &[u8]| ends.iter().any(|end| end.windows(part.len()).any(|window| window == part));
    NOT_TEXT.iter().find(|(start, part, _)| bytes.starts_with(start) && holds(part)).map(|kind| kind.2)
}

/// Decodes UTF-8, UTF-16, or what an XML declaration says, and else Windows-1252 with a warning.
pub fn decode<'a>(bytes: &'a [u8], warnings: &mut Warnings) -> Result<Cow<'a, str>, Fault> {
    if let Some(what) = binary_kind(bytes) {
        return Err(Fault::new(FaultKind::UnknownFormat, format!("This is {what}.")));
    }
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Fault::malformed("The file is in UTF-32. Save it as UTF-8."));
    }
    let (marked, bytes) = match Encoding::for_bom(bytes) {
        Some((encoding, length)) => (Some(encoding), &bytes[length..]),
        None => (None, bytes),
    };
    let unmarked_utf16 = if marked.is_none() { utf16_by_zeros(bytes) } else { None };
    let encoding = marked.or(unmarked_utf16).or_else(|| declared(bytes)).unwrap_or(UTF_8);
    if let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        if unmarked_utf16.is_some() {
            warnings.add(
                "encoding_guessed",
                format_args!("The file has no byte-order mark, and was read as {}.", encoding.name()),
            );
        }
        return Ok(text);
    }
    if encoding == UTF_16LE || encoding == UTF_16BE {
        return Err(Fault::malformed("The file begins as UTF-16 but is cut short or damaged. Save it again as UTF-8."));
    }
    let message = "was read as Windows-1252. If a name looks wrong, save the file as UTF-8.";
    warnings.add("encoding_guessed", format_args!("The file is not valid {}, and {message}", encoding.name()));
    Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0)
}

/// Every format is mostly ASCII, which in UTF-16 makes every other byte zero.
fn utf16_by_zeros(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(64)];
    let zeros = |parity| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(parity, _)| zeros(parity) * 4 > head.len()).map(|found| found.1)
}

fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = bytes.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = head[..head.len().min(200)].split(|&byte| byte == b'>').next()?;
    let value = std::str::from_utf8(declaration).ok()?.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    Encoding::for_label_no_replacement(value.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}

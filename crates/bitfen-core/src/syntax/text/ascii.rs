use super::slice;
use crate::Square;

/// ASCII text of up to `N` bytes on the stack. What does not fit is left out.
#[derive(Clone, Copy)]
pub struct Ascii<const N: usize> {
    bytes: [u8; N],
    len: usize,
}

impl<const N: usize> Ascii<N> {
    pub const fn new() -> Self {
        Self { bytes: [0; N], len: 0 }
    }

    pub const fn char(&mut self, ascii: char) -> &mut Self {
        if self.len < N {
            self.bytes[self.len] = ascii as u8;
            self.len += 1;
        }
        self
    }

    #[inline(never)]
    pub const fn text(&mut self, text: &str) -> &mut Self {
        let mut rest = text.as_bytes();
        while let [byte, tail @ ..] = rest {
            self.char(*byte as char);
            rest = tail;
        }
        self
    }

    #[inline(never)]
    pub const fn square(&mut self, square: Square) -> &mut Self {
        self.char(square.file().to_char()).char(square.rank().to_char())
    }

    pub const fn number(&mut self, value: usize) -> &mut Self {
        self.digits(value, 10)
    }

    #[inline(never)]
    pub const fn digits(&mut self, value: usize, radix: usize) -> &mut Self {
        if value >= radix {
            self.digits(value / radix, radix);
        }
        self.char(b"0123456789abcdef"[value % radix % 16] as char)
    }

    pub const fn as_str(&self) -> &str {
        match str::from_utf8(slice(&self.bytes, 0, self.len)) {
            Ok(text) => text,
            Err(_) => "",
        }
    }
}

use super::syntax::{ends_word, is_opcode};
use crate::{
    Fields, Setup, WriteError, Writer,
    text::{Ascii, append},
};

/// A written EPD record in a caller's buffer, from [`Epd::write`](super::Epd::write).
#[derive(Debug)]
pub struct Line<'a> {
    buffer: &'a mut [u8],
    len: usize,
}

impl<'a> Line<'a> {
    pub(super) fn new(
        writer: Writer,
        setup: &Setup,
        buffer: &'a mut [u8],
    ) -> Result<Self, WriteError> {
        let len = writer.fields(Fields::Four).append(setup, buffer, 0)?;
        Ok(Self { buffer, len })
    }

    /// The record, with no line break.
    #[must_use]
    pub fn as_bytes(&self) -> &[u8] {
        &self.buffer[..self.len]
    }

    /// Adds an operation. An operand is quoted if it needs to be, or if the standard makes it a
    /// string, as it does for `id` and `c0`.
    ///
    /// # Errors
    ///
    /// The opcode or an operand cannot be written, or does not fit. The record is unchanged.
    pub fn push(
        &mut self,
        opcode: &str,
        operands: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Result<(), WriteError> {
        if !is_opcode(opcode.as_bytes()) || matches!(opcode, "hmvc" | "fmvn") {
            return Err(WriteError::Opcode);
        }
        let takes_strings =
            matches!(opcode.as_bytes(), b"id" | b"eco" | b"nic" | [b'c' | b'v', b'0'..=b'9']);

        let mut len = self.append(self.len, &[b" ", opcode.as_bytes()])?;
        for operand in operands {
            let operand = operand.as_ref();
            if operand.iter().any(|&byte| byte == b'"' || byte.is_ascii_control()) {
                return Err(WriteError::Operand);
            }
            let is_string =
                takes_strings || operand.is_empty() || operand.iter().copied().any(ends_word);
            let quote: &[u8] = if is_string { b"\"" } else { b"" };
            len = self.append(len, &[b" ", quote, operand, quote])?;
        }
        self.len = self.append(len, &[b";"])?;
        Ok(())
    }

    pub(super) fn push_verbatim<'o>(
        &mut self,
        opcode: &str,
        operands: impl IntoIterator<Item = &'o [u8]>,
    ) -> Result<(), WriteError> {
        let mut len = self.append(self.len, &[b" ", opcode.as_bytes()])?;
        for operand in operands {
            len = self.append(len, &[b" ", operand])?;
        }
        self.len = self.append(len, &[b";"])?;
        Ok(())
    }

    pub(super) fn push_counter(&mut self, opcode: &str, value: u16) -> Result<(), WriteError> {
        self.push_verbatim(opcode, [Ascii::<5>::new().number(value.into()).as_str().as_bytes()])
    }

    fn append(&mut self, len: usize, parts: &[&[u8]]) -> Result<usize, WriteError> {
        parts
            .iter()
            .try_fold(len, |len, part| append(self.buffer, len, part))
            .ok_or(WriteError::BufferTooSmall)
    }
}

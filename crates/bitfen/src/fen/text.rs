use crate::kernel::Buffer;

/// A written FEN, on the stack. It dereferences to `str`.
#[derive(Clone, Copy)]
pub struct FenText {
    /// Kernels store only ASCII in the first `len` bytes.
    pub(super) buffer: Buffer,
    pub(super) len: u8,
}

impl FenText {
    /// The length of the longest FEN.
    pub const MAX_LEN: usize = 93;

    /// The text.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &str {
        let bytes = &self.buffer[..usize::from(self.len)];
        debug_assert!(bytes.is_ascii());
        #[allow(unsafe_code)]
        // SAFETY: only `Writer::write` makes a `FenText`. Whatever the setup, each of these bytes
        // is a piece letter, digit or separator. Checking would cost as much as writing did.
        unsafe {
            str::from_utf8_unchecked(bytes)
        }
    }
}

crate::text::behave_like_str!(FenText);

use crate::{
    Kernel, Setup,
    kernel::{Buffer, Style},
};

/// A written FEN, on the stack. It dereferences to `str`.
#[derive(Clone, Copy)]
#[repr(align(64))] // So that a vector store does not straddle two cache lines.
pub struct FenText(Buffer);

/// The last byte holds the length.
const LEN: usize = size_of::<Buffer>() - 1;

impl FenText {
    /// The length of the longest FEN.
    pub const MAX_LEN: usize = 93;

    #[inline(always)]
    pub(super) fn new(kernel: Kernel, setup: &Setup, style: Style) -> Self {
        let mut text = Self([0; _]);
        text.0[LEN] = kernel.write(setup, style, &mut text.0) as u8;
        text
    }

    /// The text.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &str {
        let bytes = &self.0[..usize::from(self.0[LEN])];
        debug_assert!(bytes.is_ascii());
        #[allow(unsafe_code)]
        // SAFETY: a kernel wrote these bytes in `new`, and whatever the setup, each is a piece
        // letter, a digit or a separator. Checking would cost as much as writing did.
        unsafe {
            str::from_utf8_unchecked(bytes)
        }
    }
}

crate::like_str::behave_like_str!(FenText);

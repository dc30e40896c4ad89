use core::mem::MaybeUninit;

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

    /// All the writing is one call, so the compiler lets it write the caller's result in place.
    /// A copy just after the many small stores would stall, and take as long as they did.
    #[inline(never)]
    pub(super) fn new(kernel: Kernel, setup: &Setup, style: Style) -> Self {
        #[inline(never)]
        fn fill(text: &mut MaybeUninit<FenText>, kernel: Kernel, setup: &Setup, style: Style) {
            let FenText(buffer) = text.write(FenText([0; _]));
            buffer[LEN] = kernel.write(setup, style, buffer) as u8;
        }

        let mut text = MaybeUninit::uninit();
        fill(&mut text, kernel, setup, style);
        #[allow(unsafe_code)]
        // SAFETY: `fill` starts by writing all of it.
        unsafe {
            text.assume_init()
        }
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

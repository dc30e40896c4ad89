//! Nothing allocates, however long the input.
#![allow(unsafe_code)]

use std::{
    alloc::{GlobalAlloc, Layout, System},
    cell::Cell,
};

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promises are the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn a_command_of_20_000_moves() {
    let line = format!("position startpos moves{}", " g1f3 g8f6 f3g1 f6g8".repeat(5000));
    let before = ALLOCATIONS.get();
    let fen = bitfen::write(&bitfen::uci::position(&line).unwrap());
    assert!(before > 0 && ALLOCATIONS.get() == before);
    assert!(fen.ends_with("RNBQKBNR w KQkq - 20000 10001"));
}

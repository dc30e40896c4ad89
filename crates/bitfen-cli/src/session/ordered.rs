//! Work on many threads whose results are taken in order.

use std::{
    collections::BTreeMap,
    panic::{self, AssertUnwindSafe},
    process,
    sync::{Condvar, Mutex},
};

use rayon::{ThreadPool, prelude::*};

/// Runs `work` on each item and `deliver` on each result, in the order of the items, until
/// `deliver` fails.
///
/// Each thread reads, works and delivers by turns, so no core is spent on passing data along.
pub(super) fn for_each<T: Send, R: Send, E: Send>(
    pool: &ThreadPool,
    items: impl Iterator<Item = T> + Send,
    work: impl Fn(T) -> R + Sync,
    deliver: impl FnMut(R) -> Result<(), E> + Send,
) -> Result<(), E> {
    // This bounds memory when one item is slow.
    let most_ahead = 2 * pool.current_num_threads();
    let queue = Mutex::new(Queue { next: 0, waiting: BTreeMap::new(), deliver, failure: None });
    let advanced = Condvar::new();

    pool.install(|| {
        items.enumerate().par_bridge().try_for_each(|(index, item)| {
            // The other threads would wait for this result for ever.
            let result = panic::catch_unwind(AssertUnwindSafe(|| work(item)))
                .unwrap_or_else(|_| process::abort());
            let is_too_early = |queue: &mut Queue<_, _, _>| {
                queue.failure.is_none() && index >= queue.next + most_ahead
            };
            let mut queue = advanced.wait_while(queue.lock().ok()?, is_too_early).ok()?;
            queue.waiting.insert(index, result);
            queue.deliver_ready();
            advanced.notify_all();
            queue.failure.is_none().then_some(())
        })
    });
    queue.into_inner().expect("a worker's panic has been passed on").failure.map_or(Ok(()), Err)
}

struct Queue<R, F, E> {
    next: usize,
    waiting: BTreeMap<usize, R>,
    deliver: F,
    failure: Option<E>,
}

impl<R, F: FnMut(R) -> Result<(), E>, E> Queue<R, F, E> {
    fn deliver_ready(&mut self) {
        while self.failure.is_none()
            && let Some(result) = self.waiting.remove(&self.next)
        {
            self.failure = (self.deliver)(result).err();
            self.next += 1;
        }
    }
}

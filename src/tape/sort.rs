//! Introsort: n log n at worst with no scratch memory and little code, where the sorts of `core`
//! take kilobytes of both code and stack.

/// Up to this many items fit the cache, where heapsort's scattered reads do no harm.
const SHORT: usize = 64;

pub(crate) fn sort<T>(items: &mut [T], is_less: &dyn Fn(&T, &T) -> bool) {
    quicksort(items, 2 * items.len().checked_ilog2().unwrap_or(0), is_less);
}

fn quicksort<T>(mut items: &mut [T], mut splits_left: u32, is_less: &dyn Fn(&T, &T) -> bool) {
    while items.len() > SHORT && splits_left > 0 {
        splits_left -= 1;
        items.swap(0, items.len() / 2);
        let mut pivot = 0;
        for index in 1..items.len() {
            if is_less(&items[index], &items[0]) {
                pivot += 1;
                items.swap(pivot, index);
            }
        }
        items.swap(0, pivot);
        let (below, rest) = items.split_at_mut(pivot);
        quicksort(below, splits_left, is_less);
        items = &mut rest[1..];
    }
    heapsort(items, is_less);
}

fn heapsort<T>(items: &mut [T], is_less: &dyn Fn(&T, &T) -> bool) {
    for parent in (0..items.len() / 2).rev() {
        sift_down(items, parent, is_less);
    }
    for end in (1..items.len()).rev() {
        items.swap(0, end);
        sift_down(&mut items[..end], 0, is_less);
    }
}

fn sift_down<T>(heap: &mut [T], mut parent: usize, is_less: &dyn Fn(&T, &T) -> bool) {
    loop {
        let mut child = 2 * parent + 1;
        if child + 1 < heap.len() && is_less(&heap[child], &heap[child + 1]) {
            child += 1;
        }
        if child >= heap.len() || !is_less(&heap[parent], &heap[child]) {
            return;
        }
        heap.swap(parent, child);
        parent = child;
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    #[test]
    fn sorts_like_the_standard_library() {
        for len in (0..70).chain([500, 5000]) {
            let mut ours: Vec<u32> = (0..len).map(|i| (i * 7919 + len) % (31 + len)).collect();
            let mut expected = ours.clone();
            expected.sort_unstable();
            super::sort(&mut ours, &|a, b| a < b);
            assert_eq!(ours, expected);
        }
    }
}

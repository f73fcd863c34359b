//! Heapsort: n log n at worst with no recursion, no scratch memory and little code, where the
//! sorts of `core` take kilobytes of both code and stack.

pub(crate) fn sort<T>(items: &mut [T], is_less: impl Fn(&T, &T) -> bool) {
    for parent in (0..items.len() / 2).rev() {
        sift_down(items, parent, &is_less);
    }
    for end in (1..items.len()).rev() {
        items.swap(0, end);
        sift_down(&mut items[..end], 0, &is_less);
    }
}

fn sift_down<T>(heap: &mut [T], mut parent: usize, is_less: &impl Fn(&T, &T) -> bool) {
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
        for len in 0..70 {
            let mut ours: Vec<u32> = (0..len).map(|i| (i * 7919 + len) % 31).collect();
            let mut expected = ours.clone();
            expected.sort_unstable();
            super::sort(&mut ours, |a, b| a < b);
            assert_eq!(ours, expected);
        }
    }
}

//! Two hints to the hardware. On a graph of millions of nodes most time goes in waiting for
//! memory, and these halve it. Neither can change a result.

/// `vec![value; len]`, on huge pages where the system has them, so that random reads find their
/// page without a walk through the page tables.
pub(crate) fn large_vec<T: Clone>(value: T, len: usize) -> Vec<T> {
    let mut vector: Vec<T> = large_buffer(len);
    vector.resize(len, value);
    vector
}

/// An empty vector with room for `len` items, on huge pages as for [`large_vec`].
pub(crate) fn large_buffer<T>(len: usize) -> Vec<T> {
    let mut vector: Vec<T> = Vec::with_capacity(len);
    #[cfg(target_os = "linux")]
    {
        const HUGE_PAGE: usize = 2 << 20;
        let room = vector.spare_capacity_mut();
        let start: *mut u8 = room.as_mut_ptr().cast();
        let skipped = start.align_offset(HUGE_PAGE);
        let length = size_of_val(room).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
        if length > 0 {
            // SAFETY: the range lies inside the vector's allocation, and this advice leaves its contents alone.
            unsafe { libc::madvise(start.add(skipped).cast(), length, libc::MADV_HUGEPAGE) };
        }
    }
    vector
}

/// Starts to bring a value into the cache.
#[inline(always)]
pub(crate) fn prefetch<T>(value: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has this instruction, and it has no effect on the program's state.
    unsafe {
        std::arch::x86_64::_mm_prefetch(std::ptr::from_ref(value).cast(), std::arch::x86_64::_MM_HINT_T0);
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = value;
}

//! Hints to the hardware, the system and the allocator. On a graph of millions of nodes most time goes in
//! waiting for memory, and these halve it. None can change a result.

/// `vec![value; len]`, on huge pages where the system has them, so that random reads find their
/// page without a walk through the page tables.
pub(crate) fn large_vec<T: Clone>(value: T, len: usize) -> Vec<T> {
    let mut vector: Vec<T> = large_buffer(len);
    vector.resize(len, value);
    vector
}

/// An empty vector with room for `len` items, on huge pages as for [`large_vec`]. The caller should fill it.
pub(crate) fn large_buffer<T>(len: usize) -> Vec<T> {
    let mut vector: Vec<T> = Vec::with_capacity(len);
    #[cfg(target_os = "linux")]
    {
        const HUGE_PAGE: usize = 2 << 20;
        /// A multiple of every ordinary page size, and enough pages to repay a system call.
        const SOME_PAGES: usize = 64 << 10;
        advise(vector.spare_capacity_mut(), HUGE_PAGE, libc::MADV_HUGEPAGE);
        // One call for all the pages costs less than a fault for each. An older kernel refuses it, to no harm.
        advise(vector.spare_capacity_mut(), SOME_PAGES, libc::MADV_POPULATE_WRITE);
    }
    vector
}

/// Gives advice that leaves contents alone, on the whole and aligned `unit`s of bytes within `room`.
#[cfg(target_os = "linux")]
fn advise<T>(room: &mut [std::mem::MaybeUninit<T>], unit: usize, advice: libc::c_int) {
    let start: *mut u8 = room.as_mut_ptr().cast();
    let skipped: usize = start.align_offset(unit);
    let length: usize = size_of_val(room).saturating_sub(skipped) / unit * unit;
    if length > 0 {
        // SAFETY: the range lies inside `room`, which holds no values yet.
        unsafe { libc::madvise(start.add(skipped).cast(), length, advice) };
    }
}

/// Call this before each push to a vector that may grow very large.
///
/// glibc may keep a block of up to 32 MiB in its heap, where each doubling copies it and leaves the old one in
/// memory. A larger block has pages of its own, which grow in place and cost nothing until they are written.
#[inline(always)]
pub(crate) fn make_room<T>(vector: &mut Vec<T>) {
    const LARGE: usize = 2 << 20;
    const MAPPED: usize = 32 << 20;
    if vector.len() == vector.capacity() && (LARGE..MAPPED).contains(&size_of_val(&vector[..])) {
        // Where address space is rationed, the usual doubling will do.
        let _ = vector.try_reserve_exact(MAPPED / size_of::<T>() - vector.len());
    }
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

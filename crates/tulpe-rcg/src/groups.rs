//! Many small lists in one allocation.

/// For each number below some bound, a list.
#[derive(Debug)]
pub(crate) struct Groups<T> {
    starts: Vec<u32>,
    members: Vec<T>,
}

impl<T: Copy> Groups<T> {
    /// Sorts `members` into their groups, keeping their order.
    pub(crate) fn new(groups: usize, members: &[(u32, T)]) -> Self {
        let mut starts = vec![0; groups + 1];
        for &(group, _) in members {
            starts[group as usize] += 1;
        }
        for group in 0..groups {
            starts[group + 1] += starts[group];
        }
        let mut sorted: Vec<T> = members.iter().map(|&(_, member)| member).collect();
        for &(group, member) in members.iter().rev() {
            starts[group as usize] -= 1;
            sorted[starts[group as usize] as usize] = member;
        }
        Self { starts, members: sorted }
    }

    #[inline]
    pub(crate) fn of(&self, group: u32) -> &[T] {
        &self.members
            [self.starts[group as usize] as usize..self.starts[group as usize + 1] as usize]
    }
}

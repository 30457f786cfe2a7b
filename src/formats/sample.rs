pub fn sample_parts() -> Vec<crate::job::Part> {
    Vec::new()
}

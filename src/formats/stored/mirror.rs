//! Conversions for the stored types that mirror a working type, name for name.
//!
//! Both macros list every name, so a change to the working type stops the build. The cure is then to write that one
//! conversion out in full, and never to change the stored type.

/// Converts both ways between two structs that have these fields.
macro_rules! mirror_struct {
    ($stored:ty, $working:ty, [$($field:ident),+ $(,)?]) => {
        impl From<$working> for $stored {
            fn from(working: $working) -> Self {
                Self { $($field: working.$field.into()),+ }
            }
        }

        impl From<$stored> for $working {
            fn from(stored: $stored) -> Self {
                Self { $($field: stored.$field.into()),+ }
            }
        }
    };
}

/// Converts both ways between two enums that have these variants, each written as a pattern that binds all it holds.
macro_rules! mirror_enum {
    ($stored:ty, $working:ty, [$($variant:ident $(($value:ident))? $({ $($field:ident),+ })?),+ $(,)?]) => {
        impl From<$working> for $stored {
            fn from(working: $working) -> Self {
                type Working = $working;
                match working {
                    $(Working::$variant $(($value))? $({ $($field),+ })?
                        => Self::$variant $(($value))? $({ $($field),+ })?),+
                }
            }
        }

        impl From<$stored> for $working {
            fn from(stored: $stored) -> Self {
                type Stored = $stored;
                match stored {
                    $(Stored::$variant $(($value))? $({ $($field),+ })?
                        => Self::$variant $(($value))? $({ $($field),+ })?),+
                }
            }
        }
    };
}

pub(super) use {mirror_enum, mirror_struct};

/// Converts each item of a list.
pub(super) fn convert_all<T: Into<U>, U>(items: impl IntoIterator<Item = T>) -> Vec<U> {
    items.into_iter().map(Into::into).collect()
}

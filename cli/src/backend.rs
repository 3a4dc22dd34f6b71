//! The choice of big-integer library.

use clap::ValueEnum;

use crate::failure::Failure;

/// Every backend, compiled in or not, so that asking for a missing one gets its own message.
#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Backend {
    #[value(hide = cfg!(not(feature = "dashu")))]
    Dashu,
    #[value(hide = cfg!(not(feature = "malachite")))]
    Malachite,
    #[value(hide = cfg!(not(feature = "ibig")))]
    Ibig,
}

impl Backend {
    /// The first that is compiled in.
    pub const DEFAULT: Self = match (cfg!(feature = "malachite"), cfg!(feature = "ibig")) {
        _ if cfg!(feature = "dashu") => Self::Dashu,
        (true, _) => Self::Malachite,
        (_, true) => Self::Ibig,
        _ => Self::Dashu,
    };

    pub fn missing(self) -> Failure {
        let name = format!("{self:?}").to_lowercase();
        Failure::input(format!("the {name} backend is not compiled in"))
            .with_hint(format!("build logcf-cli with `--features {name}`"))
    }
}

/// Calls `module::function::<B>(arguments)` with the marker type `B` of a [`Backend`].
macro_rules! with_backend {
    ($backend:expr, $module:ident::$function:ident($($argument:expr),*)) => {
        match $backend {
            #[cfg(feature = "dashu")]
            $crate::backend::Backend::Dashu => $module::$function::<logcf::Dashu>($($argument),*),
            #[cfg(feature = "malachite")]
            $crate::backend::Backend::Malachite => {
                $module::$function::<logcf::Malachite>($($argument),*)
            }
            #[cfg(feature = "ibig")]
            $crate::backend::Backend::Ibig => $module::$function::<logcf::Ibig>($($argument),*),
            #[allow(unreachable_patterns)]
            other => Err(other.missing()),
        }
    };
}

pub(crate) use with_backend;

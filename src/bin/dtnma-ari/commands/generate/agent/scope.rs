//! Names in C for the names of a model, which can be anything.

use std::collections::HashSet;

use super::super::source::identifier;

/// The keywords of C and C++, and the variables and the macros in lower case of their usual headers
/// and compilers.
const TAKEN: &str = "\
    alignas alignof and and_eq asm assert auto bitand bitor bool break case catch cdecl char \
    class co_await co_return co_yield compl complex concept const const_cast consteval constexpr \
    constinit continue d_fileno daylight decltype default delete do double dynamic_cast else \
    enum environ errno explicit export extern false far float for friend goto h_addr h_errno \
    i386 if imaginary inline int interface linux long math_errhandling mips msg_cbytes mutable \
    namespace near new no_argument noexcept noreturn not not_eq nullptr offsetof operator optarg \
    opterr optind optional_argument optopt or or_eq pascal pixel powerpc private protected \
    public register reinterpret_cast required_argument requires restrict return s6_addr \
    sa_handler sa_sigaction sched_priority short signed signgam sizeof small sparc st_atime \
    st_ctime st_mtime static static_assert static_cast stderr stdin stdout struct sun switch \
    template this thread_local throw timezone true try typedef typeid typename typeof \
    typeof_unqual tzname union unix unsigned using vector virtual void volatile while xor xor_eq";
/// What the library's names start with, and the macros for the members of POSIX's structs.
const TAKEN_STARTS: [&str; 10] =
    ["adm_", "amp_", "ari_", "dtnma_", "ipn_", "ifa_", "ifc_", "ifr_", "si_", "sigev_"];

/// The names that are in use in a file, a struct or a list of parameters.
#[derive(Clone, Default)]
pub struct CScope(HashSet<String>);

/// Words as one identifier in lower case.
pub fn snake(words: &[&str]) -> String {
    identifier(words).to_ascii_lowercase()
}

/// What the names of a model start with.
pub fn prefix(organization: &str, model: &str) -> String {
    let plain = snake(&[organization, model]);
    if has_taken_start(&plain) { format!("model_{plain}") } else { plain }
}

fn has_taken_start(name: &str) -> bool {
    TAKEN_STARTS.iter().any(|start| name.starts_with(start))
}

impl CScope {
    /// Keeps names from being chosen.
    pub fn reserve(&mut self, names: impl IntoIterator<Item = impl Into<String>>) {
        self.0.extend(names.into_iter().map(Into::into));
    }

    /// Takes `stem`, or else the first of `stem_2`, `stem_3` and so on that is free with each ending.
    pub fn unique_name(&mut self, stem: &str, endings: &[&str]) -> String {
        let with_endings =
            |stem: &str| endings.iter().map(|it| format!("{stem}{it}")).collect::<Vec<_>>();
        let (mut chosen, mut number) = (stem.to_string(), 1);
        while with_endings(&chosen).iter().any(|name| self.0.contains(name)) {
            number += 1;
            chosen = format!("{stem}_{number}");
        }
        self.0.extend(with_endings(&chosen));
        chosen
    }

    /// The same for a name without a prefix. One that C has a use for gets an underscore after it.
    pub fn unique_member(&mut self, name: &str, endings: &[&str]) -> String {
        let stem = snake(&[name]);
        let is_taken =
            TAKEN.split(' ').any(|it| it == stem) || stem.ends_with("_t") || has_taken_start(&stem);
        self.unique_name(&if is_taken { format!("{stem}_") } else { stem }, endings)
    }
}

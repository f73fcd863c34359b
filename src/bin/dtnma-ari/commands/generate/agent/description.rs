//! A type as an agent without a registry can check it: with its typedefs and bases written out.

use dtnma_ari::Text;
use dtnma_ari::adm::{Definition, Names, ObjectEntry};
use dtnma_ari::ari::{
    Ari, Builder, Draft, Id, Namespace, Object, Options, Organization, Path, Type,
};

use super::Generated;
use super::semantic::{LONGEST_CHAIN, items, properties, property, typedef};

/// How the tables hold ARIs.
pub const ENCODING: Options = Options::DEFAULT.with_draft(Draft::V09).with_max_depth(u8::MAX);
/// No value that an agent reads nests deeper, so a recursive type ends there.
const DEEPEST_VALUE: usize = 16;
const MOST_TYPES: usize = 4096;

/// The CBOR of a type. Without one, that of a type which takes every value.
pub fn describe<'a>(names: Names<'a>, of: Option<Ari<'a>>) -> Generated<Vec<u8>> {
    let mut writer = Describer { names, output: Builder::new(Vec::new(), &ENCODING), types: 0 };
    match of {
        Some(of) => writer.write(of, Depth::default())?,
        None => writer.union_of(&[Type::LITERAL, Type::OBJECT, Type::NAMESPACE]),
    }
    let cbor = writer.output.finish().and_then(|it| it.to_cbor(&ENCODING));
    cbor.map_err(|cause| format!("its type cannot be written out: {}", cause.message()))
}

/// The path of an object by its names, or by numbers as far as it has them.
pub fn path_of(object: ObjectEntry<'_>, by_numbers: bool) -> Path<Text<'_>> {
    fn id(it: Definition<'_>, by_numbers: bool) -> Id<Text<'_>> {
        it.number.filter(|_| by_numbers).map_or(Id::Name(it.name), Id::Number)
    }
    let model = object.model();
    let organization = model
        .organization()
        .map_or(Organization::Absent, |it| Organization::Given(id(it, by_numbers)));
    Path {
        namespace: Some(Namespace {
            organization,
            model: id(model.definition(), by_numbers),
            revision: None,
        }),
        object: Some(Object {
            object_type: object.object_type(),
            id: id(object.definition(), by_numbers),
        }),
    }
}

#[derive(Clone, Copy, Default)]
struct Depth {
    containers: usize,
    /// Since the last container.
    typedefs: usize,
}

struct Describer<'a> {
    names: Names<'a>,
    output: Builder<Vec<u8>>,
    types: usize,
}

impl<'a> Describer<'a> {
    fn write(&mut self, of: Ari<'a>, depth: Depth) -> Generated {
        self.types += 1;
        if self.types > MOST_TYPES {
            return Err(format!(
                "its type has more than {MOST_TYPES} parts once its typedefs are written out"
            ));
        }
        if depth.containers > DEEPEST_VALUE || depth.typedefs > LONGEST_CHAIN {
            self.union_of(&[]);
        } else if of.reference().is_some() {
            self.typedef(of, Depth { typedefs: depth.typedefs + 1, ..depth })?;
        } else if of.literal_type() == Some(Type::AM) {
            self.output.open_map();
            properties(of).try_for_each(|(key, value)| self.property(key, value, depth))?;
            self.output.close();
        } else {
            self.output.value(of);
        }
        Ok(())
    }

    fn typedef(&mut self, reference: Ari<'a>, depth: Depth) -> Generated {
        let (typedef, of) = typedef(self.names, reference)?;
        if typedef.name().as_str().eq_ignore_ascii_case("any")
            && typedef.model().model().organization == Some("ietf")
        {
            // The published type lacks namespaces, which the draft gives it.
            self.output.open_map().untyped("union".into()).open_list();
            self.write(of, depth)?;
            self.output.ari_type(Id::Number(Type::NAMESPACE.0.into())).close().close();
        } else if property(of, "seq").is_some() {
            // Behind a typedef a sequence is a list of its own.
            self.output.open_map().untyped("type".into());
            self.write(of, depth)?;
            self.output.close();
        } else {
            self.write(of, depth)?;
        }
        Ok(())
    }

    fn property(&mut self, key: &'a str, value: Ari<'a>, depth: Depth) -> Generated {
        if matches!(key, "units" | "display-hint" | "cddl") {
            return Ok(());
        }
        let inner = Depth { containers: depth.containers + 1, typedefs: 0 };
        self.output.untyped(key.into());
        match key {
            "type" | "keys" | "values" => self.write(value, depth),
            "ulist" | "seq" | "umap" => self.write(value, inner),
            "union" => self.each(value, |this, choice| this.write(choice, depth)),
            "dlist" | "tblt" => self.each(value, |this, member| this.write(member, inner)),
            "base" => self.each(value, Self::derived_from),
            _ => {
                self.output.value(value);
                Ok(())
            }
        }
    }

    fn each(
        &mut self,
        list: Ari<'a>,
        write: impl Fn(&mut Self, Ari<'a>) -> Generated,
    ) -> Generated {
        self.output.open_list();
        items(list).try_for_each(|item| write(self, item))?;
        self.output.close();
        Ok(())
    }

    fn union_of(&mut self, types: &[Type]) {
        self.output.open_map().untyped("union".into()).open_list();
        for choice in types {
            self.output.ari_type(Id::Number(choice.0.into()));
        }
        self.output.close().close();
    }

    /// Lists every loaded IDENT that has a base among its ancestors: by names and revision, and then
    /// by numbers.
    fn derived_from(&mut self, base: Ari<'a>) -> Generated {
        let find = |it: Ari| self.names.find(&it.reference()?.path()).ok();
        let mut family = vec![
            find(base).ok_or(format!("the base {base} is not known; give its model with --adm"))?,
        ];
        let mut next = 0;
        self.output.open_list();
        while let Some(&parent) = family.get(next) {
            next += 1;
            let is_parent = |it: ObjectEntry| path_of(it, false) == path_of(parent, false);
            for child in
                self.names.objects().filter(|it| it.bases().filter_map(find).any(is_parent))
            {
                if !family.contains(&child) {
                    family.push(child);
                    let mut named = path_of(child, false);
                    if let Some(namespace) = &mut named.namespace {
                        namespace.revision = child.model().model().revision;
                    }
                    self.output.reference(&named).reference(&path_of(child, true));
                }
            }
        }
        self.output.close();
        Ok(())
    }
}

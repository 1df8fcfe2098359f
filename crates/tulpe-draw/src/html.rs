//! A page of pictures that needs no other file.

use crate::markup::escaped;
use crate::{Picture, svg};

/// The start of the page, before the first section.
pub const BEGIN: &str = r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>tulpe</title>
<style>
body { font: 16px/1.5 Helvetica, Arial, sans-serif; color: #20242c; background: #fff; margin: 2rem; }
h1 { font-size: 1.4rem; margin: 2.5rem 0 0; } h2 { font-size: 1rem; margin: 1.5rem 0 .5rem; }
p, figcaption { color: #626a78; margin: 0; } figcaption { font-size: .8rem; }
div { display: flex; flex-wrap: wrap; gap: 1rem; align-items: start; }
figure { margin: 0; padding: .6rem; border: 1px solid #dde1e8; border-radius: 8px; max-width: 100%; overflow: auto; }
</style>
"#;

/// The end of the page.
pub const END: &str = "</html>\n";

/// The heading of a sentence.
pub fn heading(title: &str, remark: &str) -> String {
    format!("<h1 dir=\"auto\">{}</h1>\n<p>{}</p>\n", escaped(title), escaped(remark))
}

/// A section with a title and its pictures.
pub fn section(title: &str, pictures: &[Picture]) -> String {
    let figure = |picture: &Picture| {
        format!(
            "<figure><figcaption>{}</figcaption>{}</figure>\n",
            escaped(&picture.title),
            svg::picture(picture)
        )
    };
    format!(
        "<h2>{}</h2>\n<div>\n{}</div>\n",
        escaped(title),
        pictures.iter().map(figure).collect::<String>()
    )
}

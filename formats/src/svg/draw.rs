//! A picture as SVG. All lengths are in pixels.

use std::cmp::Ordering;
use std::fmt::Write;
use std::ops::Range;

use super::scale::Scale;
use crate::label::Label;

const WIDTH: f64 = 1000.0;
const LEFT: f64 = 60.0;
const RIGHT: f64 = WIDTH - 50.0;
/// How far a sign stands above or below its line.
const SIGN_HEIGHT: f64 = 14.0;
const BAND_HEIGHT: f64 = 2.0 * SIGN_HEIGHT + 8.0;
const LINE_HEIGHT: f64 = 20.0;
/// How many of the longest labels fit side by side.
const LABELS_PER_ROW: usize = 6;
/// Up to this many roots, each has a label.
const ALL_LABELLED: usize = 60;
/// Past that, the roots on a row, and the roots from one label to the next.
const CROWDED_ROW: (usize, usize) = (40, 10);

/// Blue and orange stay apart for the colour-blind, and the side of the line tells the sign too.
const STYLE: &str = "text{font:13px sans-serif;fill:#222}\
    .title{font-size:16px;font-weight:bold}.faint{fill:#666}\
    .label,.index,.sign{text-anchor:middle;font-size:12px}.index{fill:#666;font-size:10px}\
    .positive{fill:#a6cdee}.negative{fill:#fbc896}\
    .line{stroke:#222}.guide{stroke:#bbb}.tick{stroke:#222;stroke-width:.5}\
    .root{fill:#222}.multiple{fill:#fff;stroke:#222;stroke-width:2}";

pub(super) struct Picture {
    pub summary: String,
    pub values: Vec<Label>,
    /// Where each root is on the scale, from 0 to 1.
    pub places: Vec<f64>,
    pub scale: Scale,
    pub bands: Vec<Band>,
}

/// One polynomial along the line.
pub(super) struct Band {
    pub name: String,
    /// Before each root, and after the last.
    pub signs: Vec<Ordering>,
    /// At each root; 0 where that is another polynomial's.
    pub multiplicities: Vec<usize>,
    /// Whether it divides by zero at each marked point.
    pub poles: Vec<bool>,
}

/// The elements so far, and how far down the page they go.
#[derive(Default)]
struct Canvas {
    elements: String,
    y: f64,
}

impl Picture {
    pub fn to_svg(&self) -> String {
        let mut canvas = Canvas { y: 12.0, ..Canvas::default() };
        self.draw_titles(&mut canvas);
        let to_scale = self.draw_to_scale(&mut canvas);
        self.draw_in_order(&mut canvas, &to_scale);
        let (elements, height) = (canvas.elements, canvas.y + LINE_HEIGHT);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
             viewBox=\"0 0 {WIDTH} {height}\">\n<style>{STYLE}</style>\n\
             <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{elements}</svg>\n"
        )
    }

    fn draw_titles(&self, canvas: &mut Canvas) {
        for (index, band) in self.bands.iter().enumerate() {
            let prefix = self.band_name(index).map(|name| name + " = ").unwrap_or_default();
            canvas.paragraph("title", &(prefix + &band.name));
        }
        let mut key = format!(
            "{}. Positive is above the line, in blue; negative is below, in orange.",
            self.summary
        );
        if self.bands.iter().any(|band| band.multiplicities.iter().any(|m| *m > 1)) {
            key += " A ring is a multiple root.";
        }
        canvas.paragraph("faint", &key);
        if self.values.iter().any(|label| label.looks_alike) {
            canvas.paragraph(
                "faint",
                "* These roots are distinct, but look alike at this precision.",
            );
        }
    }

    /// Returns the x of each root.
    fn draw_to_scale(&self, canvas: &mut Canvas) -> Vec<f64> {
        let x = |place: f64| LEFT + place * (RIGHT - LEFT);
        canvas.y += LINE_HEIGHT / 2.0;
        let caption =
            if self.scale.is_logarithmic() { "On a logarithmic scale" } else { "To scale" };
        canvas.paragraph("faint", caption);
        canvas.y += LINE_HEIGHT;
        let (top, bottom) =
            (canvas.y + 4.0, canvas.y + 4.0 + BAND_HEIGHT * self.bands.len() as f64);
        for (place, label) in self.scale.ticks() {
            canvas.text("label", x(place), canvas.y, &label);
            canvas.line("guide", (x(place), top), (x(place), bottom));
        }
        canvas.y = top;
        let xs: Vec<_> = self.places.iter().map(|place| x(*place)).collect();
        self.draw_bands(canvas, 0, &xs, RIGHT, self.values.len() > ALL_LABELLED);
        xs
    }

    fn draw_in_order(&self, canvas: &mut Canvas, to_scale: &[f64]) {
        let count = self.values.len();
        let (per_row, stride) =
            if count <= ALL_LABELLED { (count.clamp(1, LABELS_PER_ROW), 1) } else { CROWDED_ROW };
        let gap = (RIGHT - LEFT) / (per_row + 1) as f64;
        let x = |column: usize| LEFT + gap * (column + 1) as f64;
        if count > LABELS_PER_ROW {
            canvas.y += LINE_HEIGHT / 2.0;
            canvas.paragraph("faint", "In order, evenly spaced");
            canvas.y += LINE_HEIGHT / 2.0;
        } else if count > 0 {
            let (top, bottom) = (canvas.y, canvas.y + 2.0 * LINE_HEIGHT);
            for (column, from) in to_scale.iter().enumerate() {
                canvas.line("guide", (*from, top), (x(column), bottom));
            }
            canvas.y = bottom;
        }
        for first in (0..count).step_by(per_row) {
            let row = first..count.min(first + per_row);
            let xs: Vec<_> = (0..row.len()).map(x).collect();
            self.draw_bands(canvas, first, &xs, x(row.len()), false);
            self.draw_labels(canvas, row, &xs, stride);
        }
    }

    fn draw_labels(&self, canvas: &mut Canvas, row: Range<usize>, xs: &[f64], stride: usize) {
        for (index, x) in row.zip(xs).step_by(stride) {
            canvas.line("tick", (*x, canvas.y - BAND_HEIGHT / 2.0 + 5.0), (*x, canvas.y - 1.0));
            let star = if self.values[index].looks_alike { "*" } else { "" };
            canvas.text("label", *x, canvas.y + 10.0, &(self.values[index].text.clone() + star));
            let multiplicity = match &self.bands[..] {
                [band] if band.multiplicities[index] > 1 => {
                    format!(" (×{})", band.multiplicities[index])
                }
                _ => String::new(),
            };
            canvas.text("index", *x, canvas.y + 23.0, &format!("root {}{multiplicity}", index + 1));
        }
        canvas.y += 32.0;
    }

    /// Draws each polynomial from the left edge to `right`, with the roots from `first` at `xs`.
    /// Dots would hide the signs between `crowded` roots, so those are hairlines.
    fn draw_bands(&self, canvas: &mut Canvas, first: usize, xs: &[f64], right: f64, crowded: bool) {
        let edges: Vec<_> = [LEFT].iter().chain(xs).chain([&right]).copied().collect();
        for (index, Band { signs, multiplicities, poles, .. }) in self.bands.iter().enumerate() {
            let y = canvas.y + BAND_HEIGHT / 2.0;
            if let Some(name) = self.band_name(index) {
                canvas.text("faint", LEFT - 36.0, y + 4.0, &name);
            }
            let mut from = 0;
            // One block covers the stretch between two of this polynomial's own roots.
            for to in (1..edges.len()).filter(|to| {
                *to > xs.len() || multiplicities[first + to - 1] > 0 || poles[first + to - 1]
            }) {
                canvas.sign(signs[first + from], &edges[from..=to], y);
                from = to;
            }
            canvas.line("line", (LEFT, y), (right, y));
            for (x, multiplicity) in xs.iter().zip(&multiplicities[first..]) {
                match multiplicity {
                    0 => {}
                    _ if crowded => canvas.line("tick", (*x, y - 4.0), (*x, y + 4.0)),
                    1 => canvas.circle("root", *x, y, 3.0),
                    _ => canvas.circle("multiple", *x, y, 4.0),
                }
            }
            canvas.y += BAND_HEIGHT;
        }
    }

    fn band_name(&self, index: usize) -> Option<String> {
        (self.bands.len() > 1).then(|| format!("P{}", index + 1))
    }
}

impl Canvas {
    fn paragraph(&mut self, class: &str, text: &str) {
        self.y += LINE_HEIGHT;
        self.text(class, LEFT, self.y, text);
    }

    /// Draws one block over all `edges`. Its symbol stands between two of them, clear of any tick.
    fn sign(&mut self, sign: Ordering, edges: &[f64], y: f64) {
        let (class, top, symbol) = match sign {
            Ordering::Greater => ("positive", y - SIGN_HEIGHT, "+"),
            Ordering::Less => ("negative", y, "−"),
            Ordering::Equal => return,
        };
        let (x, width) = (edges[0], (edges[edges.len() - 1] - edges[0]).max(0.0));
        let _ = writeln!(
            self.elements,
            r#"<rect class="{class}" x="{x:.2}" y="{top}" width="{width:.2}" height="{SIGN_HEIGHT}"/>"#
        );
        let gaps = edges.windows(2).map(|pair| (pair[1] - pair[0], pair[0]));
        if let Some((gap @ SIGN_HEIGHT.., left)) = gaps.max_by(|a, b| a.0.total_cmp(&b.0)) {
            self.text("sign", left + gap / 2.0, top + SIGN_HEIGHT - 3.0, symbol);
        }
    }

    fn text(&mut self, class: &str, x: f64, y: f64, text: &str) {
        let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        let _ =
            writeln!(self.elements, r#"<text class="{class}" x="{x:.2}" y="{y}">{text}</text>"#);
    }

    fn line(&mut self, class: &str, (x1, y1): (f64, f64), (x2, y2): (f64, f64)) {
        let _ =
            writeln!(self.elements, r#"<path class="{class}" d="M{x1:.2} {y1}L{x2:.2} {y2}"/>"#);
    }

    fn circle(&mut self, class: &str, x: f64, y: f64, radius: f64) {
        let _ = writeln!(
            self.elements,
            r#"<circle class="{class}" cx="{x:.2}" cy="{y}" r="{radius}"/>"#
        );
    }
}

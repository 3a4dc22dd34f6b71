//! The command without a subcommand: answers each polynomial, or all of them merged.

use std::path::Path;

use logcf::{BigIntOps, Expression};
use logcf_formats::{Answer, Question, Record};

use crate::args::{Format, Solve};
use crate::batch::{Cut, answer_all};
use crate::failure::Failure;
use crate::origin::path_name;
use crate::question::question;
use crate::run::{Engine, Sheet};
use crate::source::{Item, Source};
use crate::table::{Look, Table};
use crate::verify::{BEYOND_REACH, check};

/// More than this make no readable plot.
const MOST_POLYNOMIALS: usize = 16;

struct Task<'a, B: BigIntOps> {
    args: &'a Solve,
    engine: &'a Engine,
    question: Question<B>,
    look: Look,
}

pub fn run<B: BigIntOps>(args: &Solve, engine: &Engine) -> Result<(), Failure> {
    let question = question::<B>(args, engine)?;
    let task = Task { args, engine, question, look: Look::of_stdout() };
    let source = Source::new(&args.inputs, engine);
    if args.merge || args.plot.is_some() {
        return task.answer_together(source);
    }
    answer_all(source, &|item, text, sheet| task.answer_or_refuse(item, text, sheet), engine);
    Ok(())
}

impl<B: BigIntOps> Task<'_, B> {
    fn answer_or_refuse(&self, cut: &Cut, text: &mut String, sheet: &Sheet) -> Result<(), Failure> {
        let item = cut.as_ref().map_err(Failure::clone);
        match item.and_then(|item| self.answer_one(item, text, sheet)) {
            Err(failure) if self.args.inputs.keep_going && !self.engine.is_out_of_time() => {
                sheet.answer(&match self.args.format {
                    Format::Json => Record::refusal(failure.brief()),
                    Format::Text => format!("error: {}\n", failure.brief()),
                });
                sheet.pass_over(failure);
                Ok(())
            }
            other => other,
        }
    }

    fn answer_one(&self, item: &Item, text: &mut String, sheet: &Sheet) -> Result<(), Failure> {
        let parsed = item.parse(self.args.eval, self.engine)?;
        sheet.notes(parsed.notes);
        let ask = if self.args.eval { Question::value } else { Question::answer };
        let blame = |error| item.blame(self.engine.explain(&error));
        let answer =
            ask(&self.question, &parsed.polynomial, &self.engine.solver()).map_err(blame)?;
        self.verify(&answer, std::slice::from_ref(&parsed.polynomial))
            .map_err(|e| item.blame(e))?;
        self.write(&answer, std::slice::from_ref(item), text).map_err(blame)?;
        sheet.answer(text);
        Ok(())
    }

    /// For `--merge` and `--plot`, which need all the input before they can start.
    fn answer_together(&self, source: Source) -> Result<(), Failure> {
        let engine = self.engine;
        let (mut items, mut polynomials) = (Vec::new(), Vec::new());
        for item in source {
            let item = item?;
            if item.number > 1 && !self.args.merge {
                let failure = Failure::input("--plot draws one answer, and there are several");
                return Err(failure.with_hint("add --merge to draw them together".into()));
            }
            if item.number > MOST_POLYNOMIALS && self.args.plot.is_some() {
                let cause = format!("--plot draws at most {MOST_POLYNOMIALS} polynomials");
                return Err(Failure::limit(cause));
            }
            polynomials.push(item.polynomial(engine)?);
            items.push(item);
        }
        engine.working(|| {
            let solver = engine.solver();
            let answer = match &polynomials[..] {
                [p] if !self.args.merge => {
                    self.question.answer(p, &solver).map_err(|e| (Some(0), e))
                }
                all => self.question.merged_answer(all, &solver),
            };
            let answer = answer.map_err(|(index, error)| match index {
                Some(index) => items[index].blame(engine.explain(&error)),
                None => engine.explain(&error),
            })?;
            self.verify(&answer, &polynomials)?;
            let mut text = String::new();
            self.write(&answer, &items, &mut text).map_err(|e| engine.explain(&e))?;
            // The plot goes first, since a closed pipe ends the run.
            let plotted =
                self.args.plot.as_ref().map(|to| self.plot(&answer, &items, &polynomials, to));
            let sheet = engine.console.take_sheet(1);
            sheet.answer(&text);
            plotted.and_then(Result::err).into_iter().for_each(|failure| sheet.pass_over(failure));
            engine.console.hand_in(&sheet, Ok(()));
            Ok(())
        })
    }

    fn verify(&self, answer: &Answer<B>, inputs: &[Expression<B>]) -> Result<(), Failure> {
        if !self.args.verify {
            return Ok(());
        }
        let run = || check(inputs, &self.question, self.engine, |check| check.answer(answer));
        (!self.args.eval).then(run).flatten().unwrap_or_else(|| {
            self.engine.console.note(BEYOND_REACH.into());
            Ok(())
        })
    }

    fn write(&self, answer: &Answer<B>, items: &[Item], text: &mut String) -> logcf::Result<()> {
        match self.args.format {
            Format::Json => answer.write_json(text),
            Format::Text => {
                let table = Table { answer, items, args: self.args, look: self.look };
                table.write(&self.engine.solver(), text)?;
            }
        }
        Ok(())
    }

    fn plot(
        &self,
        answer: &Answer<B>,
        items: &[Item],
        polynomials: &[Expression<B>],
        path: &Path,
    ) -> Result<(), Failure> {
        let inputs = items.iter().map(|item| item.entry.title()).zip(polynomials);
        let svg = answer.to_svg(inputs, &self.question.range, &self.engine.solver());
        std::fs::write(path, svg.map_err(|error| self.engine.explain(&error))?)
            .map_err(|e| Failure::input(format!("cannot write {}: {e}", path_name(path))))
    }
}

use std::process::ExitCode;

/// A name, its figures and their budgets.
type Row<'a, const N: usize> = (&'a str, [Option<u64>; N], [u64; N]);

/// Prints a Markdown table, and fails if a figure is over its budget in the file `source`.
pub fn report<const N: usize>(title: &str, columns: [&str; N], rows: &[Row<'_, N>], source: &str) -> ExitCode {
    println!("| {title} | {} |\n|---|{}", columns.join(" | "), "--:|".repeat(N));
    let mut status = ExitCode::SUCCESS;
    for (name, figures, budgets) in rows {
        let cells = figures.map(|figure| figure.map_or("-".to_owned(), |figure| figure.to_string()));
        println!("| {name} | {} |", cells.join(" | "));
        for ((column, figure), budget) in columns.iter().zip(figures).zip(budgets) {
            if let Some(figure) = figure.filter(|figure| figure > budget) {
                eprintln!("error: {name}, {column}: {figure} is over the budget of {budget} in emulation/{source}");
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}

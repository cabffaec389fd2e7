//! The operators, with the binding strengths that Macaulay2 gives them.
//!
//! An operator takes the expression on its left if its precedence exceeds the strength of the context. It then reads
//! its right operand at its own strength: equal to the precedence if it associates to the left, one less if to the
//! right. A prefix operator reads its operand at its prefix strength or the context's, whichever is greater.

pub type Strength = u8;

pub const BRACKETS: Strength = 6;
pub const SEMICOLON: Strength = 8;
pub const COMMA: Strength = 10;
/// What follows `then`, `else`, `do`, `list`, `time` and the like.
pub const BODY: Strength = 12;
pub const ASSIGNMENT: Strength = 14;
/// What follows `in`, `from`, `to`, `when`, `new` and `of`.
pub const CLAUSE: Strength = 16;
/// The precedence of `[`, which is below that of `/` so that `ZZ/7[x]` is a ring over `ZZ/7`.
pub const SQUARE_BRACKET: Strength = 56;
pub const ADJACENCY: Strength = 62;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fixity {
    Left,
    Right,
    Postfix,
    PrefixOnly,
}

macro_rules! operators {
    ($($name:ident $spelling:literal $precedence:literal $fixity:ident $(prefix $prefix:literal)?,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Operator { $($name),* }

        impl Operator {
            pub const COUNT: usize = [$($spelling),*].len();

            pub fn from_spelling(spelling: &str) -> Option<Operator> {
                match spelling { $($spelling => Some(Operator::$name),)* _ => None }
            }

            /// How it is written, which is also the name of the built-in that holds its forms.
            pub fn spelling(self) -> &'static str {
                match self { $(Operator::$name => $spelling),* }
            }

            pub(super) fn precedence(self) -> Strength {
                match self { $(Operator::$name => $precedence),* }
            }

            pub(super) fn fixity(self) -> Fixity {
                match self { $(Operator::$name => Fixity::$fixity),* }
            }

            pub(super) fn prefix_strength(self) -> Option<Strength> {
                match self { $($(Operator::$name => Some($prefix),)?)* _ => None }
            }
        }
    };
}

operators! {
    Assign "=" 14 Right,
    Declare ":=" 14 Right,
    AssignThrough "<-" 14 Right,
    Arrow "->" 14 Right,
    Option "=>" 14 Right,
    ShiftRight ">>" 14 Right,
    ShiftLeft "<<" 18 Left prefix 18,
    Turnstile "|-" 20 Right,
    LongImplies "===>" 22 Right,
    LongFollows "<===" 22 Right prefix 22,
    Equivalent "<==>" 24 Right,
    Implies "==>" 26 Right,
    Follows "<==" 26 Right prefix 26,
    Or "or" 28 Right,
    Otherwise "??" 28 Right prefix 28,
    Xor "xor" 30 Right,
    And "and" 32 Right,
    Not "not" 34 PrefixOnly prefix 34,
    Equal "==" 36 Right,
    Unequal "!=" 36 Right,
    Same "===" 36 Right,
    Different "=!=" 36 Right,
    Less "<" 36 Right prefix 36,
    LessOrEqual "<=" 36 Right prefix 36,
    Greater ">" 36 Right prefix 36,
    GreaterOrEqual ">=" 36 Right prefix 36,
    Compare "?" 36 Right prefix 36,
    Tilde "~" 36 Right prefix 36,
    DoubleBar "||" 38 Left,
    Colon ":" 40 Right,
    Bar "|" 42 Left,
    DoubleCaret "^^" 44 Left,
    Ampersand "&" 46 Left,
    Range ".." 48 Left,
    RangeBelow "..<" 48 Left,
    DirectSum "++" 50 Left,
    Plus "+" 50 Left prefix 50,
    Minus "-" 50 Left prefix 50,
    Tensor "**" 54 Left,
    Backslash "\\" 58 Right,
    DoubleBackslash "\\\\" 58 Right,
    Remainder "%" 58 Left,
    Divide "/" 58 Left,
    Quotient "//" 58 Left,
    Times "*" 58 Left prefix 58,
    At "@" 60 Right,
    Adjacent "SPACE" 62 Right,
    Compose "@@" 66 Left,
    UpperStar "^*" 68 Postfix,
    LowerStar "_*" 68 Postfix,
    Power "^" 70 Left,
    TensorPower "^**" 70 Left,
    Subscript "_" 70 Left,
    Part "#" 70 Left prefix 61,
    HasPart "#?" 70 Left,
    Field "." 70 Left,
    HasField ".?" 70 Left,
    Factorial "!" 72 Postfix,
}

impl Operator {
    /// The strength at which the right operand is read.
    pub(super) fn right_strength(self) -> Strength {
        self.precedence() - Strength::from(self.fixity() == Fixity::Right)
    }

    /// Whether a run of it is kept as one flat chain. Subscripts are not, so that they can be assigned to.
    pub(super) fn chains(self) -> bool {
        self.fixity() == Fixity::Left && self.precedence() < ADJACENCY
    }

    /// Writes the operator with its operands, as in `ZZ + QQ`, `- ZZ` or `ZZ !`.
    pub fn phrase(self, operands: &[impl AsRef<str>]) -> String {
        let spelling = self.spelling();
        match operands {
            [left, right] if self == Operator::Adjacent => format!("{} {}", left.as_ref(), right.as_ref()),
            [left, right] => format!("{} {spelling} {}", left.as_ref(), right.as_ref()),
            [left, right, value] => format!("{} {spelling} {} = {}", left.as_ref(), right.as_ref(), value.as_ref()),
            [operand] if self.fixity() == Fixity::Postfix => format!("{} {spelling}", operand.as_ref()),
            [operand] => format!("{spelling} {}", operand.as_ref()),
            _ => spelling.to_owned(),
        }
    }
}

//! Precedence climbing (Pratt, "Top down operator precedence", 1973) over the tokens, in one pass.

use std::mem;

use super::operator::{
    ADJACENCY, ASSIGNMENT, BODY, BRACKETS, CLAUSE, COMMA, Fixity, Operator, SEMICOLON, SQUARE_BRACKET, Strength,
};
use super::token::{Token, TokenKind, tokens};
use super::tree::{Bracket, Link, Loop, Node, Quote, Statement, Syntax};
use super::{SyntaxError, literal};
use crate::lang::limits::{NESTING, with_stack};
use crate::lang::source::Span;
use crate::lang::unwind::Jump;

type Result<T> = std::result::Result<T, SyntaxError>;

pub fn parse(text: &str) -> Result<Vec<Statement<'_>>> {
    let start = Span { start: 0, end: 0 };
    let Ok(end) = u32::try_from(text.len()) else {
        return Err(SyntaxError::new("a program must be shorter than 4 GB", start));
    };
    let mut tokens = tokens(text);
    tokens.retain(|token| token.kind != TokenKind::Comment);
    tokens.dedup_by(|next, first| next.kind == TokenKind::Newline && first.kind == TokenKind::Newline);
    tokens.push(Token { kind: TokenKind::End, span: Span { start: end, end } });
    Parser { text, tokens, position: 0, last: start, lines_matter: true, depth: 0, height: 0 }.program()
}

struct Parser<'s> {
    text: &'s str,
    tokens: Vec<Token>,
    position: usize,
    /// The span of the token taken last.
    last: Span,
    /// Whether a line break ends a complete expression. It does not in brackets, or where a keyword must follow.
    lines_matter: bool,
    /// How many expressions are open.
    depth: usize,
    /// The height of the tallest finished part of the expression being read.
    height: usize,
}

impl<'s> Parser<'s> {
    fn program(&mut self) -> Result<Vec<Statement<'s>>> {
        let mut statements = Vec::new();
        loop {
            while matches!(self.peek().kind, TokenKind::Newline | TokenKind::Semicolon) {
                self.take();
            }
            if self.peek().kind == TokenKind::End {
                return Ok(statements);
            }
            let node = self.expression(SEMICOLON)?;
            let next = self.peek();
            if !matches!(next.kind, TokenKind::Newline | TokenKind::Semicolon | TokenKind::End) {
                return Err(self.unexpected(next, "the end of the statement"));
            }
            statements.push(Statement { node, silent: next.kind == TokenKind::Semicolon });
        }
    }

    fn peek(&mut self) -> Token {
        if !self.lines_matter {
            self.skip_line_break();
        }
        self.tokens[self.position]
    }

    fn skip_line_break(&mut self) {
        self.position += usize::from(self.tokens[self.position].kind == TokenKind::Newline);
    }

    fn take(&mut self) -> Token {
        let token = self.peek();
        if token.kind != TokenKind::End {
            self.position += 1;
            self.last = token.span;
        }
        token
    }

    fn spelling(&self, token: Token) -> &'s str {
        &self.text[token.span.range()]
    }

    fn take_keyword(&mut self, keyword: &str) -> bool {
        let next = self.peek();
        let found = next.kind == TokenKind::Keyword && self.spelling(next) == keyword;
        if found {
            self.take();
        }
        found
    }

    /// The next token that is not a line break.
    fn take_across_lines(&mut self) -> Token {
        self.skip_line_break();
        self.take()
    }

    fn unexpected(&self, token: Token, expected: &str) -> SyntaxError {
        let spelling = self.spelling(token);
        match token.kind {
            TokenKind::End => SyntaxError::incomplete(format!("expected {expected} after this"), self.last),
            TokenKind::Stray => SyntaxError::new(literal::stray(spelling), token.span),
            TokenKind::Unclosed => {
                let what = if spelling.starts_with(['"', '/']) { "string" } else { "comment" };
                let span = Span { start: token.span.start, end: token.span.start + 1 };
                SyntaxError::incomplete(format!("this {what} is never closed"), span)
            }
            _ => SyntaxError::new(format!("expected {expected}, found `{spelling}`"), token.span),
        }
    }

    /// How strongly a token takes the expression on its left.
    fn precedence(&self, token: Token) -> Strength {
        match token.kind {
            TokenKind::End | TokenKind::Newline | TokenKind::Close(_) => 0,
            TokenKind::Semicolon => SEMICOLON,
            TokenKind::Comma => COMMA,
            TokenKind::Update(_) => ASSIGNMENT,
            TokenKind::Operator(operator) => operator.precedence(),
            TokenKind::Open(Bracket::Square) => SQUARE_BRACKET,
            TokenKind::Keyword => match self.spelling(token) {
                "then" | "else" | "do" | "list" | "except" | "in" | "from" | "to" | "when" | "of" => 0,
                _ => ADJACENCY,
            },
            _ => ADJACENCY,
        }
    }

    fn node(&self, start: Span, syntax: Syntax<'s>) -> Node<'s> {
        Node { syntax, span: start.to(self.last) }
    }

    fn check_nesting(&self, levels: usize) -> Result<()> {
        if levels > NESTING {
            return Err(SyntaxError::new(format!("this is nested more than {NESTING} levels deep"), self.last));
        }
        Ok(())
    }

    /// Reads an expression for as long as its operators bind more strongly than `strength`.
    fn expression(&mut self, strength: Strength) -> Result<Node<'s>> {
        self.depth += 1;
        self.check_nesting(self.depth)?;
        let siblings = mem::take(&mut self.height);
        let node = with_stack(|| {
            let mut left = self.operand(strength)?;
            self.height += 1;
            loop {
                self.check_nesting(self.height)?;
                let next = self.peek();
                if self.precedence(next) <= strength {
                    return Ok(left);
                }
                let left_height = mem::take(&mut self.height) + usize::from(!continues_chain(&left, next));
                left = self.extend(left, next)?;
                self.height = left_height.max(self.height + 1);
            }
        })?;
        self.height = self.height.max(siblings);
        self.depth -= 1;
        Ok(node)
    }

    fn child(&mut self, strength: Strength) -> Result<Box<Node<'s>>> {
        self.expression(strength).map(Box::new)
    }

    /// An expression that something must follow, so that no line break can end it.
    fn enclosed<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outside = mem::replace(&mut self.lines_matter, false);
        let result = read(self);
        self.lines_matter = outside;
        result
    }

    fn at_boundary(&mut self) -> bool {
        let next = self.peek();
        self.precedence(next) <= COMMA
    }

    fn expression_or_empty(&mut self, strength: Strength) -> Result<Node<'s>> {
        if self.at_boundary() && !(self.peek().kind == TokenKind::Comma && strength < COMMA) {
            return Ok(self.node(self.last, Syntax::Empty));
        }
        self.expression(strength)
    }

    /// The expression after `keyword`, if that comes next.
    fn clause(&mut self, keyword: &str, strength: Strength) -> Result<Option<Box<Node<'s>>>> {
        self.take_keyword(keyword).then(|| self.child(strength)).transpose()
    }

    /// Continues `left` with the token `next`, which binds to it.
    fn extend(&mut self, left: Node<'s>, next: Token) -> Result<Node<'s>> {
        let start = left.span;
        let syntax = match next.kind {
            TokenKind::Comma => Syntax::Commas(self.separated(left, TokenKind::Comma, COMMA)?),
            TokenKind::Semicolon => Syntax::Steps(self.separated(left, TokenKind::Semicolon, SEMICOLON)?),
            TokenKind::Update(operator) => {
                self.take();
                Syntax::Update(operator, Box::new(left), self.child(ASSIGNMENT - 1)?)
            }
            TokenKind::Operator(operator) if operator.fixity() == Fixity::Postfix => {
                self.take();
                Syntax::Unary(operator, Box::new(left))
            }
            TokenKind::Operator(operator) if operator.chains() => {
                self.take();
                let link = Link { operator, operand: self.expression(operator.right_strength())? };
                match (continues_chain(&left, next), left) {
                    (true, Node { syntax: Syntax::Chain(first, mut links), .. }) => {
                        links.push(link);
                        Syntax::Chain(first, links)
                    }
                    (_, left) => Syntax::Chain(Box::new(left), vec![link]),
                }
            }
            TokenKind::Operator(operator) if operator.fixity() != Fixity::PrefixOnly => {
                self.take();
                Syntax::Binary(operator, Box::new(left), self.child(operator.right_strength())?)
            }
            _ => Syntax::Binary(Operator::Adjacent, Box::new(left), self.child(ADJACENCY - 1)?),
        };
        Ok(self.node(start, syntax))
    }

    fn separated(&mut self, first: Node<'s>, separator: TokenKind, strength: Strength) -> Result<Vec<Node<'s>>> {
        let mut items = vec![first];
        while self.peek().kind == separator {
            self.take();
            items.push(self.expression_or_empty(strength)?);
        }
        Ok(items)
    }

    fn operand(&mut self, strength: Strength) -> Result<Node<'s>> {
        self.skip_line_break();
        if self.peek().kind == TokenKind::Comma && strength < COMMA {
            return Ok(Node { syntax: Syntax::Empty, span: self.peek().span });
        }
        let token = self.take();
        let spelling = self.spelling(token);
        let invalid = |message: String| SyntaxError::new(message, token.span);
        let syntax = match token.kind {
            TokenKind::Name => Syntax::Name(spelling),
            TokenKind::Integer => Syntax::Integer(literal::integer(spelling).map_err(invalid)?),
            TokenKind::Float => Syntax::Float(spelling),
            TokenKind::String => Syntax::String(literal::string(spelling).map_err(invalid)?),
            TokenKind::RawString => Syntax::String(literal::raw_string(spelling)),
            TokenKind::Open(bracket) => self.enclosed(|parser| parser.bracketed(token, bracket))?,
            TokenKind::Keyword => self.construct(token)?,
            TokenKind::Operator(operator) => match operator.prefix_strength() {
                Some(own) => Syntax::Unary(operator, self.child(own.max(strength))?),
                None => return Err(self.unexpected(token, "an expression")),
            },
            _ => return Err(self.unexpected(token, "an expression")),
        };
        Ok(self.node(token.span, syntax))
    }

    fn bracketed(&mut self, open: Token, bracket: Bracket) -> Result<Syntax<'s>> {
        let contents = self.expression_or_empty(BRACKETS)?;
        let close = self.take();
        let opening = self.spelling(open);
        match close.kind {
            kind if kind == TokenKind::Close(bracket) => Ok(Syntax::Bracketed(bracket, Box::new(contents))),
            TokenKind::End => Err(SyntaxError::incomplete(format!("this `{opening}` is never closed"), open.span)),
            _ => Err(self.unexpected(close, &format!("the bracket that closes `{opening}`"))),
        }
    }

    /// The phrase that a keyword begins.
    fn construct(&mut self, keyword: Token) -> Result<Syntax<'s>> {
        Ok(match self.spelling(keyword) {
            "if" => {
                let condition = self.enclosed(|parser| parser.child(BODY))?;
                let then = self.required_clause("then")?;
                Syntax::If { condition, then, otherwise: self.clause("else", BODY)? }
            }
            "for" => {
                let header = self.enclosed(Self::for_header)?;
                self.loop_body(header)?
            }
            "while" => {
                let when = Some(self.enclosed(|parser| parser.child(BODY))?);
                self.loop_body(Loop { when, ..Loop::default() })?
            }
            "try" => {
                let (attempt, then) = (self.child(BODY)?, self.clause("then", BODY)?);
                let error = self.take_keyword("except").then(|| self.name()).transpose()?;
                let otherwise = match error {
                    Some(_) => Some(self.required_clause("do")?),
                    None => self.clause("else", BODY)?,
                };
                Syntax::Try { attempt, then, error, otherwise }
            }
            "new" => Syntax::New {
                class: self.child(CLAUSE)?,
                parent: self.clause("of", CLAUSE)?,
                contents: self.clause("from", CLAUSE)?,
            },
            "symbol" => self.quote(Quote::Symbol)?,
            "local" => self.quote(Quote::Local)?,
            "global" => self.quote(Quote::Global)?,
            "timing" | "elapsedTiming" => Syntax::Timing(self.child(BODY)?),
            "time" | "elapsedTime" => Syntax::Time(self.child(BODY)?),
            "catch" => Syntax::Catch(self.child(BODY)?),
            "return" => self.jump(Jump::Return)?,
            "break" => self.jump(Jump::Break)?,
            "continue" => self.jump(Jump::Continue)?,
            "throw" => self.jump(Jump::Throw)?,
            _ => return Err(self.unexpected(keyword, "an expression")),
        })
    }

    fn required_clause(&mut self, keyword: &str) -> Result<Box<Node<'s>>> {
        self.skip_line_break();
        let next = self.peek();
        self.clause(keyword, BODY)?.ok_or_else(|| self.unexpected(next, &format!("`{keyword}`")))
    }

    fn name(&mut self) -> Result<&'s str> {
        let token = self.take_across_lines();
        if token.kind == TokenKind::Name { Ok(self.spelling(token)) } else { Err(self.unexpected(token, "a name")) }
    }

    fn quote(&mut self, quote: Quote) -> Result<Syntax<'s>> {
        let token = self.take_across_lines();
        match token.kind {
            TokenKind::Name | TokenKind::Keyword | TokenKind::Operator(_) | TokenKind::Update(_) => {
                Ok(Syntax::Quote(quote, self.spelling(token)))
            }
            _ => Err(self.unexpected(token, "a name")),
        }
    }

    fn jump(&mut self, jump: Jump) -> Result<Syntax<'s>> {
        Ok(Syntax::Jump(jump, if self.at_boundary() { None } else { Some(self.child(BODY)?) }))
    }

    fn for_header(&mut self) -> Result<Loop<'s>> {
        let mut header = Loop { variable: Some(self.name()?), over: self.clause("in", CLAUSE)?, ..Loop::default() };
        if header.over.is_none() {
            header.from = self.clause("from", CLAUSE)?;
            header.to = self.clause("to", CLAUSE)?;
        }
        header.when = self.clause("when", CLAUSE)?;
        Ok(header)
    }

    fn loop_body(&mut self, header: Loop<'s>) -> Result<Syntax<'s>> {
        let (list, body) = (self.clause("list", BODY)?, self.clause("do", BODY)?);
        if list.is_none() && body.is_none() {
            let next = self.peek();
            return Err(self.unexpected(next, "`do` or `list`"));
        }
        Ok(Syntax::Loop(Box::new(Loop { list, body, ..header })))
    }
}

fn continues_chain(left: &Node, next: Token) -> bool {
    matches!((&left.syntax, next.kind), (Syntax::Chain(_, links), TokenKind::Operator(operator))
        if operator.chains() && operator.precedence() == links[0].operator.precedence())
}

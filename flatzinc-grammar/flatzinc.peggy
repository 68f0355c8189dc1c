// FlatZinc, item by item. `options.sink` (an ItemSink) receives each item as it ends, so no tree
// of the file is built. Actions that run before an item ends have no lasting effect, which lets a
// faulty item be parsed a second time for its error message, and a long one be left in the middle
// of a list and begun again.
//
// White space, names and plain integers are most of a file, so predicates scan them directly.
// Peggy copies a substring to try a keyword, so the common paths look at one character first.

{{
  import { Breaks } from "../breaks.js";
  import { MAX_NESTING } from "../limits.js";
  import { INTRODUCED_PREFIX } from "../names.js";
  import { endOfDigits, endOfHints, endOfIntroduced, endOfName, endOfSpace, integerBetween } from "../scanners.js";
  import { annotation, floatValue, quotedValue, rangeOf, setOf, unionOf } from "../values.js";

  const NO_ANNOTATIONS = [];
  const CHARACTERS_PER_BATCH = 2 ** 15;
  const INTERRUPTION = Symbol("interruption");
}}

{
  const sink = options.sink;
  const breaks = new Breaks();
  let depth = 0;
  let itemStart = 0;
  // A list is interrupted once it gets past this offset.
  let batchEnd = 0;
  // By its offset, each list of this item that was interrupted: its members so far, and where they end.
  const interrupted = new Map();

  function startItem() {
    if (peg$currPos > itemStart && interrupted.size > 0) interrupted.clear();
    const isFirst = peg$currPos === itemStart;
    itemStart = peg$currPos;
    return isFirst || (peg$currPos < batchEnd && sink.unfinished === undefined && !breaks.isDue());
  }

  // Members separated by commas, of which one may follow the last.
  function listOf(parseMember) {
    const start = peg$currPos;
    const earlier = interrupted.size > 0 ? interrupted.get(start) : undefined;
    const members = earlier?.members ?? [];
    let next = (peg$currPos = earlier?.next ?? start);
    try {
      for (let hasMore = earlier?.hasMore ?? true; hasMore; next = peg$currPos) {
        if (next > batchEnd) throw INTERRUPTION;
        const member = parseMember();
        if (member === peg$FAILED) break;
        members.push(member);
        hasMore = peg$parseComma() !== peg$FAILED;
      }
    } catch (error) {
      interrupted.set(start, { members, next, hasMore: true });
      throw error;
    }
    if (earlier !== undefined) interrupted.set(start, { members, next: peg$currPos, hasMore: false });
    return members;
  }

  function advanceTo(end) {
    const moved = end > peg$currPos;
    peg$currPos = end;
    return moved;
  }

  function enter() {
    if (++depth > MAX_NESTING) sink.fail(`brackets are nested more than ${MAX_NESTING} deep`, peg$currPos);
    return true;
  }
}

// Returns functions that parse from a given offset. Calling `parse` for each batch would make
// new closures for all the rules every time, and V8 optimises those less well.
ItemParser
  = "" {
      const from = (start, end, rule) => {
        peg$currPos = peg$maxFailPos = itemStart = start;
        peg$maxFailExpected = [];
        peg$silentFails = depth = 0;
        batchEnd = end;
        return rule();
      };
      const batchAt = (start) => {
        breaks.restart();
        try {
          const reached = interrupted.size > 0 ? Math.max(start, batchEnd) : start;
          const end = from(start, reached + CHARACTERS_PER_BATCH, peg$parseBatch);
          return { end, isFaulty: end === start };
        } catch (error) {
          if (error !== INTERRUPTION) throw error;
          return { end: itemStart, isFaulty: false };
        }
      };
      const faultAt = (start) => {
        interrupted.clear();
        return from(start, Infinity, peg$parseFault);
      };
      peg$currPos = input.length;
      return { batchAt, faultAt };
    }

// The display name turns off the tracking of expectations, which is slow.
Batch "items"
  = (&{ return startItem(); } Item _)* { return peg$currPos; }

Fault
  = Item? { return { offset: peg$maxFailPos, expected: peg$maxFailExpected }; }

Item
  = &"c" @Constraint / Declaration / Solve / Predicate

Constraint
  = "constraint" WordEnd _ name:Identifier _ "(" _ args:Expressions ")" _ annotations:Annotations ";"
    { sink.constraint(name, args, annotations, offset()); }

Declaration
  = length:(&"a" @ArrayPrefix)? isVariable:("var" WordEnd _)? type:Type _ ":" _ name:Name _
    annotations:Annotations value:("=" _ @Expression _)? ";"
    { sink.declaration({ name, length, isVariable: isVariable !== null, type, annotations, value }, offset()); }

Solve
  = "solve" WordEnd _ annotations:Annotations goal:Goal _ ";"
    { sink.solve(goal.sense, goal.objective, annotations, offset()); }

Goal
  = "satisfy" { return { sense: "satisfy" }; }
  / sense:("minimize" / "maximize") WordEnd _ objective:Expression { return { sense, objective }; }

Predicate
  = "predicate" WordEnd (Comment / [^;])* ";"

Comment
  = "%" [^\r\n]*

ArrayPrefix
  = "array" _ "[" _ "1" _ ".." _ @Integer _ "]" _ "of" WordEnd _

Type
  = &[-0-9{] domain:Set { return { base: domain.kind === "set" ? "int" : "float", domain }; }
  / "bool" WordEnd { return { base: "bool" }; }
  / "int" WordEnd { return { base: "int" }; }
  / "float" WordEnd { return { base: "float" }; }
  / "set" WordEnd _ "of" WordEnd _ domain:("int" WordEnd { return undefined; } / Set) { return { base: "set", domain }; }

Expressions
  = @("" { return listOf(peg$parseExpression); }) _

Comma
  = _ "," _

Expression
  = Reference / @PlainInteger !(_ ".") / "[" &{ return enter(); } _ @Expressions "]" &{ return --depth >= 0; } / Set / Number / String

Reference
  = name:Name !{ return name === "infinity"; } index:("[" _ @Integer _ "]")? { return sink.lookUp(name, index, offset()); }

Set
  = first:Range others:(_ &"u" "union" WordEnd _ @Range)* { return others.reduce(unionOf, first); }

Range
  = "{" _ members:("" { return listOf(peg$parseNumber); }) _ "}" { return setOf(members); }
  / low:Number _ ".." _ high:Number { return rangeOf(low, high); }

Annotations
  = Hints annotations:(&":" @("::" _ @Annotation _ Hints)+)? { return annotations ?? NO_ANNOTATIONS; }

Hints
  = &{ peg$currPos = endOfHints(input, peg$currPos); return true; }

Annotation
  = name:Identifier args:(_ "(" &{ return enter(); } _ @AnnotationArguments ")" &{ return --depth >= 0; })
    { return annotation(name, args); }
  / name:Name !("[" / &{ return name === "infinity"; }) { return sink.lookUpOrAtom(name); }
  / "[" &{ return enter(); } _ @AnnotationArguments "]" &{ return --depth >= 0; }
  / Expression

AnnotationArguments
  = @("" { return listOf(peg$parseAnnotation); }) _

Number "a number"
  = PlainInteger
  / "-"? [0-9]+ ("." [0-9]+ Exponent? / Exponent) { return floatValue(Number(text())); }
  / Integer

Exponent
  = [eE] [-+]? [0-9]+

Integer "an integer"
  = sign:"-"? digits:$("0x" [0-9a-fA-F]+ / "0o" [0-7]+ / [0-9]+) { return sign === null ? Number(digits) : 0 - Number(digits); }
  / sign:[-+]? "infinity" WordEnd { return sign === "-" ? -Infinity : Infinity; }

// A decimal integer that cannot be the start of a float.
PlainInteger
  = &{ return advanceTo(endOfDigits(input, peg$currPos)); } { return integerBetween(input, offset(), peg$currPos); }

String "a string"
  = '"' characters:$([^"\\\r\n] / "\\" .)* '"' { return quotedValue(characters); }

Name "a name"
  = &{ return advanceTo(endOfIntroduced(input, peg$currPos)); }
    { return integerBetween(input, offset() + INTRODUCED_PREFIX.length, peg$currPos - 1); }
  / $Word

Identifier "a name"
  = $Word

Word
  = &{ return advanceTo(endOfName(input, peg$currPos)); }

WordEnd
  = ![A-Za-z0-9_]

_
  = &{ peg$currPos = endOfSpace(input, peg$currPos); return true; }

// The table of panes. `needs` names the part of the data that a pane is built from, and `uses`
// any others that it draws on.

const PHASES = [
  {
    id: "overview",
    title: "Overview",
    needs: "files",
    uses: ["lexer", "symbols", "code", "native"],
    build: overviewPane,
    about:
      "A compiler turns text into machine code in small steps, each with its own picture of the program. " +
      "The marks follow one piece of the source through six of them.",
  },
  {
    id: "preprocessed",
    title: "Preprocessor",
    needs: "lexer",
    build: () => new Listing("Preprocessed text", "c").setRows(data.lexer.preprocessed).element,
    about:
      "The preprocessor obeys the lines that start with #, and replaces each macro by its definition. " +
      "Comments are gone, and what the standard headers declare is not shown.",
  },
  {
    id: "tokens",
    title: "Tokens",
    needs: "lexer",
    build: lexerPane,
    about:
      "The lexer cuts the text into tokens with a DFA that was generated from regular expressions. " +
      "It reads until it has no move, and the last accepting state gives the token's kind.",
  },
  {
    id: "parse-trace",
    title: "Parser",
    needs: "parser",
    build: parserPane,
    about:
      "The LALR(1) parser looks up its state and the next token in a table. " +
      "It either shifts that token onto its stack, or reduces the handle on top to a rule's left side.",
  },
  {
    id: "parse-tree",
    title: "Parse tree",
    needs: "parser",
    build: () => treePane("Parse tree", parseNodes),
    about:
      "The parse tree has a leaf for each token and a node for each reduction. " +
      "It shows how the grammar derives the program, punctuation and all.",
  },
  {
    id: "ast",
    title: "Syntax tree",
    needs: "syntax",
    build: () => treePane("Syntax tree", syntaxNodes),
    about:
      "The abstract syntax tree keeps only what has meaning, with each expression's type. " +
      "Convert and Decay nodes are the conversions that C makes without being asked.",
  },
  {
    id: "symbols",
    title: "Symbols",
    needs: "symbols",
    build: symbolList,
    about:
      "Each scope has a table of the names declared in it, and a name is looked up from the inside out. " +
      "Choose a symbol to see all its uses.",
  },
  {
    id: "attributes",
    title: "Attributes",
    needs: "attributes",
    build: attributesPane,
    about:
      "The checker is an attribute grammar: equations pass scopes down the tree and types up it. " +
      "An arrow leads from each value to those that are computed from it.",
  },
  {
    id: "tac",
    title: "TAC",
    needs: "code",
    uses: ["tables"],
    build: tacPane,
    about:
      "Three-address code has one operator in each instruction, and temporaries for the values between. " +
      "Loops and conditions have become labels and jumps.",
  },
  {
    id: "cfg",
    title: "Flow graph",
    needs: "flow",
    build: flowGraphPane,
    about:
      "A basic block is entered only at its top and left only at its bottom. " +
      "The control-flow graph has an edge wherever one block can follow another.",
  },
  {
    id: "dag",
    title: "DAG",
    needs: "dags",
    build: dagPane,
    about:
      "A block's DAG has one node for each value, however often the block computes it. " +
      "Under each operator are the names that hold its value.",
  },
  {
    id: "dataflow",
    title: "Data flow",
    needs: "dataflow",
    build: dataFlowPane,
    about:
      "A data-flow analysis finds what is true at the start (IN) and the end (OUT) of each block. " +
      "It applies its equations over the flow graph until no set changes.",
  },
  {
    id: "passes",
    title: "Passes",
    needs: "passes",
    build: passesPane,
    about:
      "Each pass makes one kind of improvement, which often opens the way for another. " +
      "Every step here is a pass that changed this function, with its reasons.",
  },
  {
    id: "loops",
    title: "Loops",
    needs: "loops",
    build: () => new Listing("Loop nests", "c").setRows(data.loops.rows).element,
    about:
      "At -O2, loops inside loops are reordered so that they go through memory in order. " +
      "The dependences between their reads and writes say which orders give the same result.",
  },
  {
    id: "ssa",
    title: "SSA",
    needs: "ssa",
    build: ssaPane,
    about:
      "In static single-assignment form each name is assigned in one place, and a φ-function chooses where paths meet. " +
      "That is in the dominance frontier (DF) of the blocks that assign the variable.",
  },
  {
    id: "registers",
    title: "Registers",
    needs: "registers",
    build: registersPane,
    about:
      "Values that are live at the same time interfere, and need different registers. " +
      "So to allocate registers is to colour a graph, and what gets no colour is spilled to memory.",
  },
  {
    id: "llvm",
    title: "LLVM IR",
    needs: "native",
    build: () => versionsPane("LLVM IR", "llvm", data.native.llvm),
    about:
      "The optimised code is handed to LLVM in its own typed language, where each value is assigned once. " +
      "LLVM's passes then move variables from memory to registers, inline calls and transform loops.",
  },
  {
    id: "asm",
    title: "Assembly",
    needs: "native",
    build: () =>
      versionsPane(
        "Assembly",
        "asm",
        data.native.assembly,
        `For ${data.native.target}. LLVM's passes run from -O2.`,
      ),
    about:
      "The back end chooses the machine's instructions and gives each value a register or a place on the stack. " +
      "After optimisation, one line's code may be scattered, merged or gone.",
  },
  {
    id: "run",
    title: "Run",
    needs: "run",
    uses: ["flow"],
    build: runPane,
    about:
      "The interpreter runs the three-address code. Each call has an activation record on the stack, " +
      "and malloc's blocks are on the heap. Yellow has just changed, ? was never set, and a slash is NULL.",
  },
];

const whyMissing = () =>
  data.failed
    ? "The program's errors stopped the compiler before this phase."
    : data.isTac
      ? "Three-address code starts after this phase."
      : "This phase was left out of the page.";

/** The parts of the data that a pane reads. The source's selection always needs the tree. */
const partsOf = ({ needs, uses = [] }) => ["syntax", needs, ...uses];

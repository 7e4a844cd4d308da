// node typescript_probe.js TREE: prints [file, line, column, definitions] for each use that needs
// no type inference: names, imports, and members of `this`, `super`, modules, namespaces, enums
// and classes. A local, or a name from outside the tree, has no definitions.
const path = require("path");
const ts = require("typescript");

const tree = process.argv[2];
const files = ts.sys.readDirectory(tree, [".ts", ".tsx"], ["**/node_modules"]);
const program = ts.createProgram(files, {
  target: ts.ScriptTarget.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Node10,
  jsx: ts.JsxEmit.Preserve,
  types: [],
});
const checker = program.getTypeChecker();

function symbolOf(node) {
  const parent = node.parent;
  const symbol = ts.isShorthandPropertyAssignment(parent)
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(node);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

function needsNoInference(object) {
  if (object.kind === ts.SyntaxKind.ThisKeyword || object.kind === ts.SyntaxKind.SuperKeyword)
    return true;
  const { Class, Enum, Module } = ts.SymbolFlags;
  const symbol = symbolOf(object);
  return Boolean(symbol && symbol.flags & (Class | Enum | Module));
}

function isJudged(node) {
  const parent = node.parent;
  if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent))
    return node === (parent.propertyName ?? parent.name);
  if (ts.isPropertyAccessExpression(parent))
    return node === parent.expression || needsNoInference(parent.expression);
  if (ts.isBindingElement(parent) && node === parent.propertyName) return false;
  return ts.isShorthandPropertyAssignment(parent) || node !== parent.name;
}

function isLocal(declaration) {
  if (ts.isTypeParameterDeclaration(declaration)) return true;
  let outer = declaration.parent;
  if (ts.isParameterPropertyDeclaration(declaration, outer)) outer = outer.parent;
  return Boolean(ts.findAncestor(outer, (node) =>
    ts.isFunctionLike(node) || ts.isBlock(node) || ts.isIterationStatement(node, false)));
}

function placeOf(declaration) {
  const file = declaration.getSourceFile();
  const start = (ts.getNameOfDeclaration(declaration) ?? declaration).getStart();
  const line = declaration === file ? 0 : file.getLineAndCharacterOfPosition(start).line + 1;
  return [path.relative(tree, file.fileName), line];
}

function definitionsOf(symbol) {
  // Within its constructor, a parameter that declares a property is still a parameter.
  if (symbol.flags & ts.SymbolFlags.FunctionScopedVariable && ts.isParameter(symbol.declarations[0]))
    return [];
  return symbol.declarations
    .filter((found) => files.includes(found.getSourceFile().fileName) && !isLocal(found))
    .map(placeOf);
}

function visit(file, node) {
  const symbol = ts.isMemberName(node) && isJudged(node) && symbolOf(node);
  if (symbol && symbol.declarations?.length) {
    const start = node.getStart();
    const { line, character } = file.getLineAndCharacterOfPosition(start);
    const column = Buffer.byteLength(file.text.slice(start - character, start)) + 1;
    const name = path.relative(tree, file.fileName);
    console.log(JSON.stringify([name, line + 1, column, definitionsOf(symbol)]));
  }
  ts.forEachChild(node, (child) => visit(file, child));
}

for (const name of files) {
  const file = program.getSourceFile(name);
  visit(file, file);
}

import ts from "typescript";

/** The fields that an object literal's key fills in, if the literal has a declared type. */
function filledFields(checker: ts.TypeChecker, literal: ts.Expression, key: string): ts.Symbol[] {
  const expected = checker.getContextualType(literal)?.getNonNullableType();
  if (!expected) return [];
  let types = (expected.isUnion() ? expected.types : [expected]).filter((t) => t.getProperty(key));
  if (types.length > 1) {
    const actual = checker.getTypeAtLocation(literal);
    types = types.filter((type) => checker.isTypeAssignableTo(actual, type));
  }
  return types.flatMap((type) => type.getProperty(key) ?? []);
}

function symbolsAt(checker: ts.TypeChecker, name: ts.MemberName): (ts.Symbol | undefined)[] {
  const { parent } = name;
  if (ts.isObjectLiteralElement(parent) && parent.name === name) {
    const literal = parent.parent;
    const fields = ts.isObjectLiteralExpression(literal)
      ? filledFields(checker, literal, name.text)
      : [];
    if (ts.isShorthandPropertyAssignment(parent)) {
      return [checker.getShorthandAssignmentValueSymbol(parent), ...fields];
    }
    if (fields.length > 0) return fields;
  }
  const own = checker.getSymbolAtLocation(name);
  if (ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent)) {
    const isShorthand = parent.name === name && !parent.propertyName && !parent.dotDotDotToken;
    if (isShorthand) return [own, checker.getTypeAtLocation(parent.parent).getProperty(name.text)];
  }
  return [own];
}

/**
 * The declared names that a name stands for. There can be several: `{ size }` names both a
 * variable and a field.
 */
export function declarationsOf(checker: ts.TypeChecker, name: ts.MemberName): ts.MemberName[] {
  return symbolsAt(checker, name)
    .filter((symbol) => symbol !== undefined)
    .flatMap((symbol) => checker.getRootSymbols(symbol))
    .map((s) => (s.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(s) : s))
    .map((symbol) => ts.getNameOfDeclaration(symbol.declarations?.[0]))
    .filter((declared) => declared !== undefined && ts.isMemberName(declared));
}

export interface Role {
  /** `inner` is a key of an object or of a type without a name. */
  readonly scope: "module" | "member" | "local" | "inner";
  /** Such as "method of". */
  readonly what: string;
  /** The class, type or function that it belongs to; empty at the top of a module. */
  readonly owner: string;
}

const MODULE_LEVEL: Partial<Record<ts.SyntaxKind, string>> = {
  [ts.SyntaxKind.FunctionDeclaration]: "function",
  [ts.SyntaxKind.ClassDeclaration]: "class",
  [ts.SyntaxKind.InterfaceDeclaration]: "interface",
  [ts.SyntaxKind.TypeAliasDeclaration]: "type",
  [ts.SyntaxKind.EnumDeclaration]: "enum",
  [ts.SyntaxKind.ModuleDeclaration]: "namespace",
};

/** The named functions and types around a node, outermost first. */
function ownerOf(node: ts.Node): string {
  const names: string[] = [];
  for (let outer = node.parent; !ts.isSourceFile(outer); outer = outer.parent) {
    if (!(outer.kind in MODULE_LEVEL) && !ts.isFunctionLike(outer)) continue;
    const name = ts.getNameOfDeclaration(outer as ts.Declaration);
    if (name && ts.isMemberName(name)) names.unshift(name.text);
  }
  return names.join(".");
}

function isMember(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isTypeParameterDeclaration(node) || node.kind === ts.SyntaxKind.Identifier) return false;
  if (ts.isTypeLiteralNode(parent)) return ts.isTypeAliasDeclaration(parent.parent);
  if (ts.isParameterPropertyDeclaration(node, parent)) return true;
  return ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent) || ts.isEnumMember(node);
}

export function roleOf(name: ts.MemberName): Role {
  let node: ts.Node = name.parent;
  if (ts.isBindingElement(node)) node = ts.walkUpBindingElementsAndPatterns(node);
  if (ts.isSourceFile(node)) return { scope: "inner", what: "", owner: "" };
  const owner = ownerOf(node);
  if (isMember(node)) {
    const isMethod = ts.isMethodDeclaration(node) || ts.isMethodSignature(node);
    return { scope: "member", what: isMethod ? "method of" : "field of", owner };
  }
  if (ts.isParameter(node)) return { scope: "local", what: "parameter in", owner };
  let what = MODULE_LEVEL[node.kind];
  let statement = node;
  if (ts.isVariableDeclaration(node)) {
    what = ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const ? "constant" : "variable";
    statement = node.parent.parent;
  }
  if (!what) return { scope: "inner", what: "", owner };
  const isLoop = ts.isIterationStatement(statement, false);
  const atTop =
    !isLoop && (ts.isSourceFile(statement.parent) || ts.isModuleBlock(statement.parent));
  return { scope: atTop ? "module" : "local", what: atTop ? `${what} in` : "local in", owner };
}

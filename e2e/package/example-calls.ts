import ts from 'typescript';
import { programOf, Sources } from './programs';

const VERB = /^(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS|HTTP|restEndpoint)$/;

/**
 * Turns each example that declares endpoints into a module that exports `calls`: for each endpoint its class, its name
 * and arguments of the declared types, once with only the required ones and once with all.
 */
export function exampleCalls(sources: Sources): Sources {
  const program = programOf(sources);
  const checker = program.getTypeChecker();
  const modules: Sources = new Map();
  for (const name of sources.keys()) {
    const { statements } = program.getSourceFile(name)!;
    const calls = statements.filter(ts.isClassDeclaration).flatMap((type) =>
      type.members.filter(isEndpoint).flatMap((member) => {
        const [signature] = checker.getTypeAtLocation(member).getCallSignatures();
        return [false, true].map((all) => {
          const args = signature.parameters
            .filter((parameter) => all || !checker.isOptionalParameter(parameter.valueDeclaration as any))
            .map((parameter) => sampleOf(checker, checker.getTypeOfSymbol(parameter), all));
          return `[${type.name!.text}, '${member.name!.getText()}', [${args}]]`;
        });
      }),
    );
    // The other statements show how things are used, on objects that only the docs' types declare.
    const declarations = statements.filter((statement) => !ts.isExpressionStatement(statement));
    const text = declarations.map((statement) => statement.getText()).join('\n');
    if (calls.length) modules.set(name, `${text}\nexport const calls = [${calls}];`);
  }
  return modules;
}

function isEndpoint(member: ts.ClassElement) {
  const decorators = ts.canHaveDecorators(member) ? (ts.getDecorators(member) ?? []) : [];
  const initializer = ts.isPropertyDeclaration(member) ? member.initializer : undefined;
  return [...decorators.map(({ expression }) => expression), initializer].some(
    (call) => call && ts.isCallExpression(call) && VERB.test(call.expression.getText()),
  );
}

/** The source text of a value of this type. */
function sampleOf(checker: ts.TypeChecker, given: ts.Type, all: boolean): string {
  const defined = given.getNonNullableType();
  const type = defined.isUnion() ? defined.types[0] : defined;
  if (type.isLiteral() || type.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type);
  if (type.flags & ts.TypeFlags.Number) return '7';
  if (type.flags & ts.TypeFlags.String) return "'text'";
  if (checker.isArrayLikeType(type)) return `[${sampleOf(checker, type.getNumberIndexType()!, all)}]`;
  if (type.symbol?.name === 'Date') return 'new Date(0)';
  if (type.symbol?.name === 'File') return "new File(['text'], 'a.txt')";
  const properties = type.getProperties().filter(({ flags }) => all || !(flags & ts.SymbolFlags.Optional));
  return `{ ${properties.map((one) => `${one.name}: ${sampleOf(checker, checker.getTypeOfSymbol(one), all)}`)} }`;
}

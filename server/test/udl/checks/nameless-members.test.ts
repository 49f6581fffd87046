/** Members that look like variants, under every attribute: one check must not count on another to speak. */
import { expect, test } from 'vitest';
import { ATTRIBUTES } from '../../../src/uniffi/attributes';
import { ENGINE_VERSIONS, formatVersion } from '../../../src/uniffi/versions';
import { expectDiagnostics, expectFix } from '../../support/checks';
import { SHOP_UDL, shopAnalysis } from '../../support/differential';
import { generate } from '../../support/engine';

const attributeLists = [
  ...[...ATTRIBUTES.values()].flatMap(({ forms }) =>
    Object.values(forms).map(form => form.example),
  ),
  'Trait, WithForeign',
  'Trait, Remote',
  'Trait, Traits=(Debug)',
  'Trait, Enum',
  'Trait, Error',
  'Remote, Traits=(Debug)',
  'Enmu',
  '',
];
const bodies = ['V(u8 x);', 'V(); W();', 'I(); V();', 'V(); void f();'];

test.each(ENGINE_VERSIONS.map(version => [formatVersion(version), version]))(
  'we refuse what UniFFI %s refuses',
  async (_, version) => {
    const analysis = shopAnalysis(version);
    const disagreements = [];
    for (const attributes of attributeLists) {
      for (const body of bodies) {
        const text = `namespace shop {};\n[${attributes}] interface I { ${body} };\n`;
        analysis.workspace.setText(SHOP_UDL, text);
        const found = await analysis.diagnostics(SHOP_UDL);
        const weAccept = !found.some(({ group }) => group === 'udl');
        const { ok } = await generate(text, 'scaffolding', version);
        if (ok !== weAccept) disagreements.push({ text, ok });
      }
    }
    expect(disagreements).toEqual([]);
  },
);

test("a trait's nameless member is a method without a result", async () => {
  const fixture = `
    namespace shop {};
    [Trait] interface I { V(u8 x); };
    //                    ^ error: missing-name
  `;
  await expectDiagnostics(fixture, { version: '0.32' });
  await expectFix(
    fixture,
    'Insert `void`',
    'namespace shop {};\n[Trait] interface I { void V(u8 x); };\n',
  );
});

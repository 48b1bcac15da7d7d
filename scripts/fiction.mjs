// What the generators of fictional directories share.

export const GIVEN_NAMES =
  'Alba Anton Bea Bruno Cleo Dario Edda Emil Farah Gil Hedda Idris Ines Jonas Kira Leif Lúcia Malik Nia Olek Petra Ravi Søren Tove Uma Vito Wanda Yara Zeno'.split(
    ' ',
  );
export const SURNAMES =
  'Aalto Baptiste Cardoso Dahl Ekström Ferreira Grant Holm Ibarra Jansen Kovač Lindqvist Marsh Nakamura Okafor Pereira Quist Rahman Silva Thorne Ueda Varga Weiss Young Zielinski'.split(
    ' ',
  );

export const plain = (name) =>
  name
    .normalize('NFD')
    .replace('ø', 'o')
    .replace(/[^A-Za-z]/g, '')
    .toLowerCase();
export const generalizedTime = (ms) => `${new Date(ms).toISOString().slice(0, 19).replace(/\D/g, '')}.0Z`;
export const fileTime = (ms) => `${ms + 11_644_473_600_000}0000`;

export const CLASSES = {
  ou: ['top', 'organizationalUnit'],
  group: ['top', 'group'],
  user: ['top', 'person', 'organizationalPerson', 'user'],
  computer: ['top', 'person', 'organizationalPerson', 'user', 'computer'],
};

/** One LDIF record. A value is a text, a number, a Buffer, a list of those, or absent. */
export function ldifRecord(entry, foldAt = Infinity) {
  let record = '';
  for (const [name, values] of Object.entries(entry)) {
    for (const value of [values ?? []].flat()) {
      const isPlain = !Buffer.isBuffer(value) && /^[ -~]*$/.test(value);
      let line = isPlain ? `${name}: ${value}` : `${name}:: ${Buffer.from(value).toString('base64')}`;
      for (; line.length > foldAt; line = ` ${line.slice(foldAt)}`) record += `${line.slice(0, foldAt)}\n`;
      record += `${line}\n`;
    }
  }
  return `${record}\n`;
}

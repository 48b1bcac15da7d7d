// What a column's heading says about its cells.
import { wordsOf } from './spelling';

/**
 * - `name`, `address`, `number`: a usual heading for a person, for an address, or for an employee number.
 * - `given`, `surname`: half of a name. A plain "Name" may be the other half.
 * - `maybe person`: a heading such as "Deputy", which counts if the cells look like people.
 * - `manager`: people whom the list is not about.
 * - `department`, `other`: something that is no person, though it may look like a name.
 */
export type HeadingRole =
  'name' | 'address' | 'number' | 'given' | 'surname' | 'maybe person' | 'manager' | 'department' | 'other';

const oneOf = (words: string): string => `(?:${words.trim().split(/\s+/).join('|')})`;

const MANAGER = oneOf(`(?:line|direct|reporting)?manager mgr supervisor reportsto vorgesetzte fuhrungskraft
  responsablehierarchique superieur leidinggevende jefe`);
const GIVEN = oneOf(
  '(?:first|given|fore|christian|vor)name ^first ^given prenom voornaam fornamn fornavn etunimi imie',
);
const SURNAME =
  oneOf(`(?:last|sur|family|nach|familien|zu)name ^last ^sn nomdefamille achternaam apellidos? cognome
  sobrenome efternamn e[ft]ternavn sukunimi nazwisko`);
const PLAIN_NAME = oneOf('names? namen noms? naam nombre nome namn navn nimi');
const NAME = oneOf(`${PLAIN_NAME} nomcomplet nombrecompleto
  (?:full|display|user|account|log[io]n|employee|staff|persons?|common|samaccount|userprincipal|distinguished)name
  (?:vollstandiger|anzeige|benutzer|mitarbeiter|anmelde)name (?:sam|ad|user)?account log[io]n (?:user|log[io]n)id upn dn cn uid`);
const ADDRESS =
  oneOf(`(?:work|business|company|office|primary)?e?mails?(?:address|adresse|adres)? adressee?mail courriel
  correo(?:electronico)? epost (?:primary)?smtpaddress`);
const NUMBER = oneOf(`(?:employee|emp|staff|personnel|worker|payroll)(?:id|no|nr|num|number)
  (?:personal|pers|mitarbeiter|personeels)(?:nummer|nr) matricule`);
const PERSON = oneOf(
  'users? persons? people employees? staff members? who wer benutzer mitarbeiter utilisateur',
);
const HELPER =
  oneOf(`deput backup standin substitute alternate buddy cover warden marshal aider responder vertret
  helfer suppleant adjoint manager partner second assistant relief`);
const NOT_STAFF = oneOf(
  'nextofkin emergencycontact notfallkontakt spouse privat personal(?:e?mail) homee?mail',
);
const DEPARTMENT = oneOf('department dept abteilung division departement afdeling');
const THING =
  oneOf(`team unit role title position job function room raum floor building site location area zone point
  office city street address company group shift computer device project notes? comments? remarks? status standort
  postcode postalcode zip(?:code)? plz phone mobile extension costcent(?:er|re)`);

/** The first row that fits decides. Headings are compared in small letters, without spaces or punctuation. */
const ROLES: readonly (readonly [HeadingRole, RegExp])[] = [
  ['manager', new RegExp(`^${MANAGER}`)],
  ['other', new RegExp(NOT_STAFF)],
  [
    'name',
    /^(?:(?:first|given|vor|prenom).*(?:last|sur|nach|family|nom)|(?:last|sur|nach|family|name|nom).*(?:first|given|vor|prenom))(?:name)?$/,
  ],
  ['given', new RegExp(`${GIVEN}$`)],
  ['surname', new RegExp(`${SURNAME}$`)],
  ['name', new RegExp(`^${NAME}$`)],
  ['address', new RegExp(`^${ADDRESS}$`)],
  ['number', new RegExp(`(?:${NUMBER}|(?:deputy|backup|warden)(?:id|no|nr))$`)],
  ['department', new RegExp(`${DEPARTMENT}(?:name)?$`)],
  ['other', new RegExp(`(?<!mail)${THING}(?:name)?$`)],
  ['maybe person', new RegExp(`^${PERSON}$|${HELPER}|name$|mail(?:address)?$`)],
];
/** Of the headings that may be a person's, those that show a row to be the header. */
const SHOWS_HEADER = new RegExp(`^(?:${PERSON}|${HELPER}\\w*(?:name|mail|mailaddress))$`);
const MAX_HEADING_LENGTH = 60;

function keyOf(heading: string): string {
  if (heading.length > MAX_HEADING_LENGTH) return '';
  return wordsOf(
    heading
      .replace(/\(.*\)/, '')
      .replace('#', ' no')
      .replace(/ \d$/, ''),
  ).join('');
}

export function roleOf(heading: string): HeadingRole | undefined {
  const key = keyOf(heading);
  return ROLES.find(([, pattern]) => pattern.test(key))?.[0];
}

/** Whether a row with this cell is likely to be the header. */
export function isUsualHeading(cell: string): boolean {
  const role = roleOf(cell);
  if (role === 'maybe person') return SHOWS_HEADER.test(keyOf(cell));
  return role !== undefined && role !== 'department' && role !== 'other';
}

export const isPlainName = (heading: string): boolean => new RegExp(`^${PLAIN_NAME}$`).test(keyOf(heading));
export const isHelperHeading = (heading: string): boolean => new RegExp(HELPER).test(keyOf(heading));

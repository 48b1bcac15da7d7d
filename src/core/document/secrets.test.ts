import { describe, expect, test } from 'vitest';
import { readConfig } from '../config/read';
import { config, ldap, lists, node } from '../testing/configs';
import { documentOf, integrationsIn, retyped, savedXml, WHOLE } from '../testing/documents';
import { hideTypedSecrets } from './document';
import { draftOf } from './draft';
import { changeText } from './history';
import { PLACEHOLDER, withoutPlaceholderNumbers } from './secrets';

const around = (xml) => `<a>${xml}${config('')}</a>`;

test.each([
  '<password>hunter2</password>',
  '<Password isEncrypted="false">\n hunter2\n</Password>',
  '<clientSecret><![CDATA[</a>hunter2]]></clientSecret>',
  '<!-- <password>hunter2</password> -->',
  '<!-- was password="hunter2" -->',
  '<proxy password="hunter2"/>',
  '<password>a<b&hunter2;</password>',
  '<password>a</b>hunter2</password>',
  '<password>hunter2\n<next/>',
  '<password isEncrypted=”false”>hunter2</password>',
  '<add key="LdapPassword" value="hunter2"/>',
  "<add value='hunter2' Key='Ldap:Pwd' />",
  '<add key="PasswordForLdap" value="a<b hunter2"/>',
  '<add key="Sdk.ApiKey" value="hunter2\n/>',
  '<!-- <add key="ClientSecret" value="hunter2"/> -->',
  '<setting name="LdapPassword" serializeAs="String">\n<value>hunter2</value></setting>',
  '<add name="db" connectionString="Server=x;Password=hunter2;User Id=y"/>',
  '<add name="db" connectionString="PWD = a&amp;b hunter2"/>',
  `<add connectionString="Server=x; Password='a;hunter2'"/>`,
  '<add connectionString="Password=&quot;a;hunter2&quot;;Server=x"/>',
  '<add connectionString="Pwd={a;hunter2};Server=x"/>',
  '<add connectionString="provider connection string=&quot;user id=y;password=hunter2&quot;"/>',
  '<connection>Server=x;Password=hunter2</connection>',
  '<connection><![CDATA[Password=a&hunter2]]></connection>',
  '<!-- Server=x;Password=hunter2; -->',
  '<filter><value>a</value> <value>b</value><!-- <password>hunter2</password> --><value>c</value></filter>',
  '<filter><value>a</value><value password="hunter2">b</value></filter>',
  '<filter><value>a</value><setting name="Password"><value>hunter2</value></setting></filter>',
  '<password>\n <iv>1</iv>\n <value>hunter2</value>\n</password>',
  '<password>\n <encrypted key="hunter2">\n  <password>a</password>hunter2\n </encrypted>\n</password>',
  '<!-- <password>\n <iv>1</iv>\n <value>hunter2</value>\n</password> -->',
  '<param name="password">hunter2</param>',
  '<property Key="Ldap.Password">\n <iv>1</iv>\n <text>hunter2</text>\n</property>',
  '<setting name="LdapPassword">hunter2</setting>',
  '<password2>hunter2</password2>',
  '<passwordEncrypted>hunter2</passwordEncrypted>',
  '<clientSecretValue>hunter2</clientSecretValue>',
  '<password value="hunter2"/>',
  '<proxy passwordEncrypted="hunter2"/>',
  '<add connectionString="Server=x;Password2=hunter2"/>',
])('%j is hidden, in no draft or message, and saved back unchanged', (secret) => {
  const document = documentOf(around(secret));
  expect(
    JSON.stringify([document.text, document.parsed, draftOf(document, 0), readConfig(around(secret))]),
  ).not.toContain('hunter2');
  expect(savedXml(document)).toBe(around(secret));
  expect(hideTypedSecrets(document)).toBe(document);
});

test('only the password of a connection string is hidden', () => {
  const { text } = documentOf(around('<add connectionString="Server=x;Password=a&amp;b;User Id=y"/>'));
  expect(withoutPlaceholderNumbers(text)).toContain('"Server=x;Password=••••;User Id=y"');
});

test.each([
  around('<!-- set <password> below --><password/>'),
  around('<add key="Server" value="dc1"/><add key="Password" value=""/>'),
  config(
    lists('info', ['Password=reset']) + ldap('(|(info=a; password=b)(pwdLastSet=0))'),
    node('Secret Service', ''),
  ),
  around('<!-- <filter><value>Password=reset</value></filter> -->'),
  `<integration name="Secret site">\n<note>a</note>\n${config('')}</integration>`,
  config('', '<node name="Passwords"><!-- none yet --></node>'),
  around('<secretary>Ada</secretary>'),
])('%s has no secret', (xml) => expect(documentOf(xml).text).toBe(xml));

test('a secret that is typed in is in no draft, even before it is hidden', () => {
  const opened = documentOf(around('<password>old</password>'));
  const typing = changeText(opened, opened.text.replace(PLACEHOLDER, 'hunter2'));
  expect(JSON.stringify([draftOf(typing, 0), hideTypedSecrets(typing).text])).not.toContain('hunter2');
  expect(savedXml(typing)).toBe(around('<password>hunter2</password>'));
});

test('hiding a secret does not hide that it is ill-formed', () => {
  expect(documentOf(around('<password>a&b</password>')).parsed.errors).toMatchObject([
    { code: 'xml-syntax' },
  ]);
  expect(documentOf(around('<password>a&amp;b</password>')).parsed.errors).toEqual([]);
});

describe('a placeholder is an error, and is never saved,', () => {
  const document = documentOf(WHOLE);
  const [password, clientSecret] = document.text.match(new RegExp(PLACEHOLDER, 'g'));

  test.each([
    [
      'if another document issued it',
      /another file/,
      '</integrations>',
      `${integrationsIn(documentOf(WHOLE).text)[0]}$&`,
    ],
    ['if nobody did', /another file/, password, '••••1••••'],
    ['in the place of another kind of secret', /a different setting/, clientSecret, password],
    ['in a place that is no secret', /a different setting/, 'DB Servers', password],
    ['if part of it is gone', /partly/, password, password.slice(0, -1)],
    ['with something typed beside it', /partly/, password, `${password}x`],
  ])('%s', (_, message, ...replacement) => {
    const edited = retyped(document, ...replacement);
    expect(edited.parsed.errors[0].message).toMatch(message);
    expect(() => savedXml(edited)).toThrow(message);
  });

  test('but not in a copy of its own integration, or commented out', () => {
    const copy = (xml) =>
      xml
        .replace('</integrations>', `${integrationsIn(xml)[0]}$&`)
        .replace(/<password.*<\/password>/, '<!-- $& -->');
    expect(savedXml(changeText(document, copy(document.text)))).toBe(copy(WHOLE));
  });
});

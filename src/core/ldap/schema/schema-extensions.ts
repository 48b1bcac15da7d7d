/** A numbered series of names, such as `extensionAttribute1` to `extensionAttribute15`. */
export function numbered(stem: string, first: number, last: number): string {
  return Array.from({ length: last - first + 1 }, (_, at) => `${stem}${first + at}`).join(' ');
}

/**
 * Attributes that a forest has only once Exchange or LAPS has extended its schema, in the form of
 * `BASE_SCHEMA`. They are those that admins filter on.
 */
export const SCHEMA_EXTENSIONS: Readonly<Record<string, string>> = {
  'text single catalog': `${numbered('extensionAttribute', 1, 15)} ${numbered('msExchExtensionAttribute', 16, 45)}
    mailNickname targetAddress telephoneAssistant msExchHomeServerName msExchResourceDisplay
    msExchUsageLocation`,
  'text catalog': `${numbered('msExchExtensionCustomAttribute', 1, 5)} msExchResourceMetaData
    msExchResourceSearchProperties msExchPoliciesExcluded msExchPoliciesIncluded`,
  'boolean single catalog':
    'msExchHideFromAddressLists msExchRequireAuthToSendTo mDBUseDefaults deliverAndRedirect',
  'int32 single catalog': 'msExchRecipientDisplayType msExchUserAccountControl msExchResourceCapacity',
  'integer single catalog': 'msExchRecipientTypeDetails msExchRemoteRecipientType msExchVersion',
  'time single catalog': 'msExchWhenMailboxCreated msExchLitigationHoldDate',
  'binary single catalog': 'msExchMailboxGuid msExchArchiveGUID',
  'binary sid single catalog': 'msExchMasterAccountSid',
  'dn single catalog': 'homeMTA',
  'dn single link catalog': 'homeMDB altRecipient',
  'dn link catalog': `authOrig unauthOrig dLMemSubmitPerms dLMemRejectPerms publicDelegates publicDelegatesBL
    msExchCoManagedByLink msExchDelegateListLink msExchDelegateListBL`,
  'filetime single': 'ms-Mcs-AdmPwdExpirationTime msLAPS-PasswordExpirationTime',
};

import { attributeKey, attributeKeys } from '../syntax/attribute';

const PASSWORDS =
  attributeKeys(`userPassword unicodePwd dBCSPwd ntPwdHistory lmPwdHistory supplementalCredentials
  unixUserPassword msSFU30Password authPassword sambaNTPassword sambaLMPassword sambaPasswordHistory clearTextPassword
  ms-Mcs-AdmPwd msLAPS-Password msLAPS-EncryptedPassword msLAPS-EncryptedPasswordHistory msLAPS-EncryptedDSRMPassword
  msLAPS-EncryptedDSRMPasswordHistory msDS-ManagedPassword msFVE-RecoveryPassword msFVE-KeyPackage
  msTPM-OwnerInformation msKds-RootKeyData trustAuthIncoming trustAuthOutgoing currentValue priorValue`);
const PHOTOS = attributeKeys('jpegPhoto thumbnailPhoto thumbnailLogo photo');

/** Passwords and keys, which are never kept, asked for or written. */
export function isPassword(attribute: string): boolean {
  return PASSWORDS.has(attributeKey(attribute));
}

export function isPhoto(attribute: string): boolean {
  return PHOTOS.has(attributeKey(attribute));
}

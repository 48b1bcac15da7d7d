/** What to do with a first config, which is only the filters and not yet the sync client's whole file. */
export const NEXT_STEPS =
  'Next, untick the branches that you do not need. The downloaded XML replaces the <hierarchyConfig> part of the sync ' +
  'client’s AtHocDataIntegration.config. “Put into config file…” in the Config menu does that for you.';

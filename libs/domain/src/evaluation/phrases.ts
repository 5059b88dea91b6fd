import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'control-group-not-allowed': {
    en: '{programId} allows no control group',
    ja: '{programId} では対照群を設定できません',
  },
  'control-group-too-large': { en: 'at most {most}% may be held back', ja: '対照群にできるのは{most}%までです' },
});

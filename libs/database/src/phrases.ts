import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'schema-not-migrated': {
    en: 'the schema {schema} lacks {migrations}; run setsuden migrate',
    ja: 'スキーマ {schema} に未適用のマイグレーション（{migrations}）があります。setsuden migrate を実行してください',
  },
});

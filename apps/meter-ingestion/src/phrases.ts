import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'topic-offsets': {
    en: 'partition {partition}, offsets {first} to {last}',
    ja: 'Kafka のパーティション {partition}（オフセット {first}〜{last}）',
  },
  'option-is-for-files': {
    en: 'is for files; a JSON list is in kWh, by start',
    ja: 'ファイルを送るときの指定です。JSON の配列では、単位は kWh、時刻はコマの開始に固定されています',
  },
  'upload-key-reused': {
    en: 'upload {uploadId} has this key, and other content',
    ja: 'このキーは、内容の異なる取込み {uploadId} ですでに使われています',
  },
  'upload-not-found': { en: 'there is no upload {uploadId}', ja: '取込み {uploadId} が見つかりません' },
  'upload-was-refused': {
    en: 'upload {uploadId} is refused; send it again',
    ja: '取込み {uploadId} は受付不可になっています。もう一度送ってください',
  },
  'upload-has-expired': {
    en: 'upload {uploadId} is expired; send it again',
    ja: '取込み {uploadId} は保留の期限が切れています。もう一度送ってください',
  },
  'readings-past-retention': {
    en: '{site} has readings on {date}, a month that is past its retention',
    ja: '{site} の {date} の30分値は、保存期間を過ぎた月のものです',
  },

  'readings-range-invalid': {
    en: 'must be one of the {most} days from {from}',
    ja: '{from} から{most}日以内の日付を指定してください',
  },

  'named-void': { en: 'void {voidId}', ja: '無効化（{voidId}）' },
  'void-span-invalid': {
    en: 'must be after from, by {most} days at most',
    ja: '開始より後で、開始から{most}日以内の日時を指定してください',
  },
  'void-not-found': {
    en: 'there is no void {voidId} at {supplyPoint}',
    ja: '{supplyPoint} の無効化 {voidId} が見つかりません',
  },
  'void-was-lifted': {
    en: 'void {voidId} has been lifted; give a new one another id',
    ja: '無効化 {voidId} は解除済みです。新しく無効化するには別の ID を指定してください',
  },
});

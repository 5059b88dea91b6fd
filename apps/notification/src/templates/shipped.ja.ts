import type { TemplateKind, TemplateText } from '#contracts';

const SITE = '供給地点特定番号: {{supplyPoint}}';
const WHEN = '{{date}} {{start}}～{{end}}';
const EVENT = `日時: ${WHEN}
単価: 1 kWhあたり{{unitPrice}}{{unit}}
${SITE}

ふだんのご使用量（ベースライン）より{{#isUp}}多かった{{/isUp}}{{^isUp}}少なかった{{/isUp}}分が特典の対象です。
{{#isNetted}}
{{#isUp}}少なかった{{/isUp}}{{^isUp}}多かった{{/isUp}}場合は、その差を同じ算定期間のほかの回から差し引きます。ご請求することはありません。
{{/isNetted}}
{{#mayAccept}}
参加表明をされなくても特典の対象です。参加表明は、終了時刻まで受け付けています。
{{/mayAccept}}
{{#needsAcceptance}}
特典を受け取るには参加表明が必要です。お済みでない場合は、終了時刻までにお手続きください。
{{/needsAcceptance}}`;
const REQUEST = '{{#isUp}}電気のご利用{{/isUp}}{{^isUp}}節電{{/isUp}}のお願い';
const IF_SETTLED = 'すでに確定した特典が変わる場合は、別途お知らせします。';

const STATEMENT_SUBJECT =
  '【{{program}}】{{period}}の特典{{#isPreliminary}}（速報）{{/isPreliminary}}{{#isCorrection}}の再算定{{/isCorrection}}';
const STATEMENT_OPENING = `{{period}}の特典{{#isPreliminary}}の見込みをお知らせします。確定までに変わることがあります。{{/isPreliminary}}{{^isPreliminary}}{{#isCorrection}}を改めて算定しました。以前のお知らせに代えて、以下をご確認ください。{{/isCorrection}}{{^isCorrection}}の算定結果をお知らせします。{{/isCorrection}}{{/isPreliminary}}
{{#isForfeited}}
付与の時点で参加条件を満たして{{#isPreliminary}}いない場合{{/isPreliminary}}{{^isPreliminary}}いなかったため{{/isPreliminary}}、特典はありません。
{{/isForfeited}}`;
const TAX = `{{#tax}}
消費税等相当額: {{tax}}{{unit}}
合計: {{total}}{{unit}}
{{/tax}}`;
const PASSED_ON = 'ご契約の承継にともない、まだお受け取りでない特典はご契約とともに引き継がれます。';
const STATEMENT_CLOSING = `${SITE}
{{#lapsed}}

ご契約またはご参加の終了により、{{lapsed}}{{unit}}は規約にもとづき失効しました。この分の割引やお支払いはありません。
{{/lapsed}}
{{#mayLapse}}

ご契約が終了する時期によっては、規約にもとづき特典の全部または一部が失効します。
{{/mayLapse}}
{{#isPassedOn}}

${PASSED_ON}
{{/isPassedOn}}
{{#on}}

内容にご異議がある場合は、{{on}}までにお知らせください。ご連絡がなければ、ご承認いただいたものとして扱います。
{{/on}}`;
const BONUSES = `{{#bonuses}}
・{{.}}
{{/bonuses}}`;

export const JAPANESE: Record<TemplateKind, TemplateText> = {
  acceptance: {
    subject:
      '【{{program}}】{{^isByBillingNumber}}お申込みを承りました{{/isByBillingNumber}}{{#isByBillingNumber}}ご参加のお知らせ{{/isByBillingNumber}}',
    text: `{{^isByBillingNumber}}お申込みありがとうございます。{{/isByBillingNumber}}{{on}}からご参加いただけます。
{{#isByBillingNumber}}
同じ請求基本番号の別のご使用場所のご参加にともない、このご使用場所もあわせて参加となります。
{{/isByBillingNumber}}
{{#startedOn}}
規約上の参加開始日は{{startedOn}}にさかのぼりますが、このお知らせより前に出されたお願いは対象になりません。
{{/startedOn}}
{{#needsMoreConditions}}
規約に定める参加条件がそろっていない間は、特典の対象になりません。
{{/needsMoreConditions}}

${SITE}`,
  },
  refusal: {
    subject: '【{{program}}】お申込みの結果について',
    text: `お申込みありがとうございます。誠に恐れ入りますが、今回はご参加いただけません。
{{#reasons}}
・{{.}}
{{/reasons}}

${SITE}`,
  },
  withdrawal: {
    subject:
      '【{{program}}】参加終了の{{^isByBillingNumber}}お申し出を承りました{{/isByBillingNumber}}{{#isByBillingNumber}}お知らせ{{/isByBillingNumber}}',
    text: `{{^isByBillingNumber}}お申し出を承りました。{{/isByBillingNumber}}{{on}}以降は、プログラムの対象{{#isPast}}から外れています{{/isPast}}{{^isPast}}となりません{{/isPast}}。
その日以降の日時ですでにお届けしたお願いがあれば、そちらも対象外です。
{{#isByBillingNumber}}
同じ請求基本番号の別のご使用場所の参加が終了するため、このご使用場所の参加もあわせて終了します。
{{/isByBillingNumber}}
{{#isForfeited}}
その時点でまだ付与されていない特典は、規約により失効します。
{{/isForfeited}}

${SITE}`,
  },
  call: {
    subject: `【${REQUEST}】${WHEN}`,
    text: `{{program}}にご参加いただき、ありがとうございます。
次の時間帯に、無理のない範囲で{{#isUp}}電気のご利用を移していただくよう{{/isUp}}{{^isUp}}節電に{{/isUp}}ご協力をお願いいたします。

${EVENT}`,
  },
  amendment: {
    subject: `【変更】${REQUEST} ${WHEN}`,
    text: `{{program}}の${REQUEST}の内容が、次のとおり変わりました。

${EVENT}`,
  },
  reminder: {
    subject: `【リマインダー】${REQUEST} ${WHEN}`,
    text: `{{program}}の${REQUEST}の時間が近づきました。無理のない範囲でご協力をお願いいたします。
{{#isAccepted}}
参加表明は受付済みです。
{{/isAccepted}}

${EVENT}`,
  },
  cancellation: {
    subject: `【中止】${REQUEST} ${WHEN}`,
    text: `{{program}}の${WHEN}の${REQUEST}は、中止となりました。この時間帯の特典はありません。

${SITE}`,
  },
  result: {
    subject: `【{{#isCorrection}}訂正: {{/isCorrection}}結果のお知らせ】${WHEN}`,
    text: `{{program}}にご協力いただき、ありがとうございました。
{{#kwh}}
${WHEN}の{{#isUp}}増加量{{/isUp}}{{^isUp}}節電量{{/isUp}}は、{{kwh}} kWhでした。
{{/kwh}}
{{#isSetOff}}
ご使用量がベースラインを{{#isUp}}下{{/isUp}}{{^isUp}}上{{/isUp}}回ったため、その差は規約にもとづきほかの回と相殺します。ご請求することはありません。
{{/isSetOff}}
{{^kwh}}
${WHEN}は、過去のご使用実績が足りず、ベースラインを算定できませんでした。
{{/kwh}}
{{#isCorrection}}
以前にお知らせした結果を訂正します。
{{/isCorrection}}
{{#isLate}}
特典を算定する期限を過ぎているため、すでに確定した特典が、この結果で変わることはありません。
{{/isLate}}
{{^isLate}}
{{#isCorrection}}
${IF_SETTLED}
{{/isCorrection}}
{{^isCorrection}}
{{#kwh}}
速報値のため、確定する特典とは異なることがあります。
{{/kwh}}
{{/isCorrection}}
{{/isLate}}

${SITE}`,
  },
  statement: {
    subject: STATEMENT_SUBJECT,
    text: `${STATEMENT_OPENING}

{{^isForfeited}}
電力量: {{kwh}} kWh
{{/isForfeited}}
特典: {{amount}}{{unit}}
{{#reward}}
・電力量に応じた特典: {{reward}}{{unit}}
{{/reward}}
${BONUSES}
${TAX}
${STATEMENT_CLOSING}`,
  },
  objection: {
    subject: '【{{program}}】{{period}}の特典へのお申し出について',
    text: `{{period}}の特典についていただいたお申し出を確認しました。
{{#isUpheld}}お申し出を受けて算定し直し、結果を改めてお知らせします。{{/isUpheld}}{{^isUpheld}}お知らせした内容に変更はありません。{{/isUpheld}}

{{text}}

${SITE}`,
  },
  bonus: {
    subject: '【{{program}}】追加特典のお知らせ',
    text: `{{program}}にご参加いただき、ありがとうございます。
{{#isFreeBill}}
追加特典として、次回の電気料金が無料になります。
{{/isFreeBill}}
{{^isFreeBill}}
{{#lapsed}}
{{amount}}{{unit}}の追加特典がありましたが、ご契約またはご参加の終了により、規約にもとづき失効しました。
{{/lapsed}}
{{^lapsed}}
{{#isPassedOn}}
追加特典は{{amount}}{{unit}}です。${PASSED_ON}
{{/isPassedOn}}
{{^isPassedOn}}
追加特典として、{{amount}}{{unit}}を{{#isInPoints}}付与します{{/isInPoints}}{{^isInPoints}}{{#isByTransfer}}ご指定の口座へお振り込みします{{/isByTransfer}}{{^isByTransfer}}、規約にしたがい電気料金から割り引きます{{/isByTransfer}}{{/isInPoints}}。
{{/isPassedOn}}
{{/lapsed}}
{{/isFreeBill}}
${BONUSES}
{{#period}}
この追加特典は、{{period}}の特典の明細に含まれています。
{{/period}}

${SITE}`,
  },
  'changed-terms': {
    subject: '【{{program}}】規約変更のお知らせ',
    text: `{{on}}から、{{program}}の規約が{{#isPast}}変わりました{{/isPast}}{{^isPast}}変わります{{/isPast}}。
{{#text}}

{{text}}
{{/text}}

${SITE}`,
  },
  'program-end': {
    subject: '【{{program}}】終了のお知らせ',
    text: `{{program}}は、{{on}}以降は実施{{#isPast}}しておりません{{/isPast}}{{^isPast}}いたしません{{/isPast}}。これまでのご参加に御礼申し上げます。

${SITE}`,
  },
  announcement: { subject: '{{subject}}', text: '{{text}}' },
  'withdrawn-result': {
    subject: `【取消: 結果のお知らせ】${WHEN}`,
    text: `以前にお知らせした{{program}}の${WHEN}の結果を取り消します。
{{#isMissing}}
算定に必要なご使用量のデータが、無効または欠測となったためです。データがそろった場合は、改めて結果をお知らせします。
{{/isMissing}}
{{#isCancelled}}
この回の${REQUEST}が取り消されたためです。
{{/isCancelled}}
{{^isMissing}}
{{^isCancelled}}
この日が、お客さまのご参加の期間に含まれないことが確認されたためです。
{{/isCancelled}}
{{/isMissing}}
${IF_SETTLED}

${SITE}`,
  },
  'shared-statement': {
    subject: STATEMENT_SUBJECT,
    text: `${STATEMENT_OPENING}
この期間の途中で、ご契約の承継がありました。特典は、承継の前後を通してご契約ごとに算定します。

{{#kwh}}
お客さまのご契約期間の電力量: {{kwh}} kWh（期間ごとの端数処理の前）
{{/kwh}}
{{#amount}}
特典: {{amount}}{{unit}}（ご契約とともに引き継いだ分を含みます）
{{/amount}}
${TAX}
${STATEMENT_CLOSING}`,
  },
  takeover: {
    subject: '【{{program}}】ご契約とともに引き継いだ特典{{#isReduction}}の訂正{{/isReduction}}',
    text: `{{#isReduction}}
{{#isRetracted}}
ご契約の承継の記録が改められたため、{{program}}の特典{{amount}}{{unit}}を引き継いだというお知らせを取り消します。
{{/isRetracted}}
{{^isRetracted}}
ご契約とともに引き継いだ{{program}}の特典が、訂正により{{amount}}{{unit}}少なくなりました。
{{/isRetracted}}
{{/isReduction}}
{{^isReduction}}
ご契約の承継にともない、{{program}}の特典{{amount}}{{unit}}を引き継ぎました。お受け取りの時期と方法は、規約の定めによります。
{{/isReduction}}

${SITE}`,
  },
  'withdrawn-bonus': {
    subject: '【{{program}}】追加特典の取消のお知らせ',
    text: `ご参加の期間がないことになったため、以前にお知らせした次の追加特典を取り消します。
${BONUSES}

${SITE}`,
  },
};
